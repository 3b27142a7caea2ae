using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Writes the accessors through which a frame reaches its type's fields, once for each type.</summary>
internal static class FieldTable
{
    private const string Field = Snippets.Support + "Field";

    /// <summary>
    /// Whether a field's value travels in the frame itself. A struct's <c>this</c> is only a copy there, and a primary
    /// constructor's parameter has no name outside the type's own instance members.
    /// </summary>
    public static bool IsCopied(ScopeName field, INamedTypeSymbol type) =>
        FieldModel.NeedsInstance(field) && (type.IsValueType || field.Symbol is IParameterSymbol);

    public static string Write(FileContext file, INamedTypeSymbol type, StaticsClass statics, SyntaxNode place) =>
        statics.Share("fields", $"global::System.Func<{Field}[]>", () =>
        {
            var accessors = file
                .Scopes.Fields.Of(type)
                .Where(field =>
                    field.Kind.HasValue()
                    && !IsCopied(field, type)
                    && file.Types.TryWrite(field.Type, place) is not null
                )
                .Select(field => Accessor(field, type))
                .ToArray();
            return accessors.Length == 0 ? "null" : $"() => new {Field}[] {{ {string.Join(", ", accessors)} }}";
        });

    private static string Accessor(ScopeName field, INamedTypeSymbol owner)
    {
        var (name, type, tupleNames) = (
            Snippets.Literal(field.Name),
            TypeWriter.Write(field.Type!),
            Snippets.Literal(TypeWriter.TupleNames(field.Type!))
        );
        var isWritable = field.Kind.IsWritable();
        if (field.Symbol is IFieldSymbol { IsConst: true })
        {
            return $"{Field}.Constant<{type}>({name}, ({(field.Type is IDynamicTypeSymbol ? "object" : type)}){field.Access})";
        }

        if (field.Symbol.IsStatic)
        {
            return $"{Field}.Static<{type}>({name}, () => {field.Access}, {(isWritable ? $"__value => {field.Access} = __value" : "null")}, {tupleNames})";
        }

        if (
            field.Symbol is IPropertySymbol { IsSealed: false } and ({ IsVirtual: true } or { IsOverride: true })
            && !owner.IsSealed
        )
        {
            const string Flags =
                "global::System.Reflection.BindingFlags.Instance | global::System.Reflection.BindingFlags.NonPublic";
            var backing =
                $"typeof({TypeWriter.Write(field.Symbol.ContainingType)}).GetField({Snippets.Literal($"<{field.Name}>k__BackingField")}, {Flags})";
            return $"{Field}.Backing<{type}>({name}, {backing}, {(isWritable ? "true" : "false")}, {tupleNames})";
        }

        var access = $"__owner.{Snippets.Identifier(field.Name)}";
        return $"{Field}.Instance<{TypeWriter.Write(owner)}, {type}>({name}, __owner => {access}, {(isWritable ? $"(__owner, __value) => {access} = __value" : "null")}, {tupleNames})";
    }
}
