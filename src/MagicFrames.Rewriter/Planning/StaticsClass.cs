using System.Text;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>One generated class of static fields. <see cref="StaticsClasses"/> decides where it goes.</summary>
internal sealed class StaticsClass(string name, string qualifier, bool isNested)
{
    private readonly StringBuilder fields = new();
    private readonly Dictionary<string, string> shared = [];
    private int count;

    /// <summary>Whether the class is inside the user's type, and so can name its members and type parameters.</summary>
    public bool IsNested => isNested;

    /// <summary>Adds a field and gives the expression that reads it.</summary>
    public string Add(string type, string value)
    {
        count++;
        fields.Append($"internal static readonly {type} F{count} = {value};\n");
        return $"{qualifier}{name}.F{count}";
    }

    /// <summary>As <see cref="Add"/>, once for each key.</summary>
    public string Share(string key, string type, Func<string> value)
    {
        if (!shared.TryGetValue(key, out var field))
        {
            field = Add(type, value());
            shared[key] = field;
        }

        return field;
    }

    public override string ToString()
    {
        var access = isNested ? "private" : "internal";
        return $"{Snippets.CompilerGenerated} {access} static class {name} {{\n{fields}}}";
    }
}
