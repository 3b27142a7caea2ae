namespace MagicFrames.Scripting.Scopes;

/// <summary>The names of the tuple elements in a type, in the order in which the compiler records them.</summary>
internal static class TupleNames
{
    /// <summary>The names with commas between them, or null for a type with no tuple in it.</summary>
    public static string? Of(ITypeSymbol? type)
    {
        var names = In(type).ToArray();
        return names.Length == 0 ? null : string.Join(',', names);
    }

    /// <summary>The same, as a C# literal.</summary>
    public static string LiteralOf(ITypeSymbol? type) => Of(type) is { } names ? $"\"{names}\"" : "null";

    private static IEnumerable<string> In(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return In(array.ElementType);
        }

        if (type is not INamedTypeSymbol named)
        {
            return [];
        }

        var elements = named.IsTupleType ? named.TupleElements : [];
        var arguments = named.IsAnonymousType
            ? named.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type)
            : named.TypeArguments;
        return
        [
            .. elements.Select(element => element.IsExplicitlyNamedTupleElement ? element.Name : ""),
            .. In(named.ContainingType),
            .. arguments.SelectMany(In),
        ];
    }
}
