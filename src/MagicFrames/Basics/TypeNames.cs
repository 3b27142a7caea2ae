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

        if (type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal))
        {
            return "anonymous";
        }

        // A file-local type's name starts with its file and a hash: <File>F1A2B__Name.
        var hashEnd =
            type.Name.StartsWith('<') && !type.Name.StartsWith("<>", StringComparison.Ordinal) && !type.IsNested
                ? type.Name.IndexOf(
                    "__",
                    type.Name.IndexOf('>', StringComparison.Ordinal) + 1,
                    StringComparison.Ordinal
                )
                : -1;
        var parts = type.Name[(hashEnd < 0 ? 0 : hashEnd + 2)..].Split('`');
        if (parts.Length == 1 || !int.TryParse(parts[1], out var arity) || !type.IsGenericType)
        {
            return parts[0];
        }

        var arguments = string.Join(", ", type.GetGenericArguments().TakeLast(arity).Select(Of));
        return parts[0] == nameof(ValueTuple) && arity > 1 ? $"({arguments})" : $"{parts[0]}<{arguments}>";
    }
}
