namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// A struct that does not fit in two registers is passed as a copy on the stack. The room for that copy is part of the
/// function's stack frame, whether or not its filter ever runs. So a filter passes such a struct by reference.
/// </summary>
internal static class LargeStructs
{
    private const int FieldsInRegisters = 2;

    /// <summary>Code with errors can have a struct that contains itself.</summary>
    private const int MaxDepth = 8;

    public static bool IsLargeStruct(this ITypeSymbol? type) => CountFields(type, depth: 0) > FieldsInRegisters;

    /// <summary>Counts the fields of nested structs too, and stops once there are too many.</summary>
    private static int CountFields(ITypeSymbol? type, int depth)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct } structure || IsOneValue(structure))
        {
            return 1;
        }

        var count = 0;
        foreach (var field in FieldsOf(structure))
        {
            count += depth < MaxDepth ? CountFields(field.Type, depth + 1) : 1;
            if (count > FieldsInRegisters)
            {
                break;
            }
        }

        return count;
    }

    /// <summary>A primitive is declared as a struct with a field of its own type.</summary>
    private static bool IsOneValue(INamedTypeSymbol type) => type.SpecialType != SpecialType.None;

    private static IEnumerable<IFieldSymbol> FieldsOf(INamedTypeSymbol type) =>
        type.IsTupleType ? type.TupleElements : type.GetMembers().OfType<IFieldSymbol>().Where(each => !each.IsStatic);
}
