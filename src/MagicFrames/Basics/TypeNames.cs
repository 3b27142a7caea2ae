namespace MagicFrames.Basics;

/// <summary>Type names as C# writes them, without namespaces.</summary>
internal static class TypeNames
{
    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(byte)] = "byte",
        [typeof(sbyte)] = "sbyte",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(nint)] = "nint",
        [typeof(nuint)] = "nuint",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(char)] = "char",
        [typeof(string)] = "string",
        [typeof(object)] = "object",
        [typeof(void)] = "void",
    };

    public static string OfValue(object? value) => value is null ? "null" : Of(value.GetType());

    public static string Of(Type type)
    {
        if (Keywords.TryGetValue(type, out var keyword))
        {
            return keyword;
        }

        if (type.IsArray)
        {
            return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        }

        if (Nullable.GetUnderlyingType(type) is { } plain)
        {
            return Of(plain) + "?";
        }

        return IsAnonymous(type) ? "anonymous" : WithTypeArguments(type);
    }

    public static bool IsAnonymous(Type type) => type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);

    private static string WithTypeArguments(Type type)
    {
        // A generic type's name ends with the number of its own type parameters: List`1.
        var parts = WithoutFilePrefix(type).Split('`');
        var name = parts[0];
        if (parts.Length == 1 || !type.IsGenericType || !int.TryParse(parts[1], out var arity))
        {
            return name;
        }

        var arguments = string.Join(", ", type.GetGenericArguments().TakeLast(arity).Select(Of));
        var isTuple = name == nameof(ValueTuple) && arity > 1;
        return isTuple ? $"({arguments})" : $"{name}<{arguments}>";
    }

    // A file-local type's name starts with its file and a hash: <File>F1A2B__Name.
    private static string WithoutFilePrefix(Type type)
    {
        var name = type.Name;
        var isFileLocal = name.StartsWith('<') && !name.StartsWith("<>", StringComparison.Ordinal) && !type.IsNested;
        if (!isFileLocal)
        {
            return name;
        }

        var hashStart = name.IndexOf('>', StringComparison.Ordinal) + 1;
        var hashEnd = name.IndexOf("__", hashStart, StringComparison.Ordinal);
        return hashEnd < 0 ? name : name[(hashEnd + 2)..];
    }
}
