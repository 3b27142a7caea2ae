using System.Runtime.CompilerServices;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Scopes;

/// <summary>Writes run-time types as C# that means them in a compilation against one set of references.</summary>
internal sealed class TypeText(ReferenceSet references)
{
    private const int RestOfTuple = 7;

    public static bool IsAnonymous(Type type) => type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);

    public static string WithoutArity(string name) => name.Split('`')[0];

    public bool CanWrite(Type type) =>
        !type.ContainsGenericParameters
        && TypeParts
            .Of(type)
            .All(part => references.Has(part.Assembly) && !(part.IsNested && part.Name.StartsWith('<')));

    /// <summary>The type, or <c>object</c> for one that has no metadata, such as a proxy made at run time.</summary>
    public string Write(Type type, string? tupleNames = null) =>
        CanWrite(type) ? Write(type, new Queue<string?>(tupleNames?.Split(',') ?? [])) : "object";

    /// <summary>A top-level type's name, without type arguments.</summary>
    public string Qualify(System.Reflection.Assembly assembly, string? space, string name)
    {
        var alias = references.Aliases.GetValueOrDefault(assembly, "global");
        var prefix = string.IsNullOrEmpty(space) ? "" : Escape(space) + ".";
        return $"{alias}::{prefix}@{WithoutArity(OpenedMetadata.ShownName(name))}";
    }

    public static string Escape(string dottedName) => "@" + dottedName.Replace(".", ".@", StringComparison.Ordinal);

    private static bool IsTuple(Type type) =>
        type is { IsValueType: true, IsConstructedGenericType: true, Namespace: "System" }
        && type.IsAssignableTo(typeof(ITuple))
        && (type.GenericTypeArguments.Length <= RestOfTuple || IsTuple(type.GenericTypeArguments[RestOfTuple]));

    private static int LengthOfTuple(Type type) =>
        type.GenericTypeArguments is { Length: > RestOfTuple } arguments
            ? RestOfTuple + LengthOfTuple(arguments[RestOfTuple])
            : type.GenericTypeArguments.Length;

    private static string Labelled(string element, string? label) =>
        string.IsNullOrEmpty(label) ? element : $"{element} @{label}";

    private string Write(Type type, Queue<string?> names)
    {
        if (type.IsArray)
        {
            var ranks = "";
            for (; type.IsArray; type = type.GetElementType()!)
            {
                ranks += $"[{new string(',', type.GetArrayRank() - 1)}]";
            }

            return Write(type, names) + ranks;
        }

        if (IsTuple(type))
        {
            var (labels, elements) = TupleElements(type, names);
            return elements.Count == 1
                ? $"global::System.ValueTuple<{elements[0]}>"
                : $"({string.Join(", ", elements.Zip(labels, Labelled))})";
        }

        return Named(type, Array.ConvertAll(type.GenericTypeArguments, argument => Write(argument, names)));
    }

    /// <summary>A long tuple has names for all its elements, and then unused ones for the tuple of its rest.</summary>
    private (string?[] Labels, List<string> Elements) TupleElements(Type type, Queue<string?> names)
    {
        var labels = new string?[LengthOfTuple(type)];
        for (var i = 0; i < labels.Length; i++)
        {
            names.TryDequeue(out labels[i]);
        }

        var arguments = type.GenericTypeArguments;
        var elements = arguments.Take(RestOfTuple).Select(argument => Write(argument, names)).ToList();
        elements.AddRange(arguments.Length > RestOfTuple ? TupleElements(arguments[RestOfTuple], names).Elements : []);
        return (labels, elements);
    }

    private string Named(Type type, string[] arguments)
    {
        var inherited = type.DeclaringType?.GetGenericArguments().Length ?? 0;
        var name = type.DeclaringType is { } outer
            ? $"{Named(outer, arguments[..inherited])}.@{WithoutArity(type.Name)}"
            : Qualify(type.Assembly, type.Namespace, type.Name);
        return arguments.Length == inherited ? name : $"{name}<{string.Join(", ", arguments[inherited..])}>";
    }
}
