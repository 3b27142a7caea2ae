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
    /// Whether each site stores a field itself, because no accessor could reach it: a frame has only a copy of a
    /// struct's <c>this</c>, and a primary constructor's parameter has no name outside its type's instance members.
    /// </summary>
    public static bool IsStoredInFrame(ScopeName field, INamedTypeSymbol type) =>
        FieldModel.NeedsInstance(field) && (type.IsValueType || field.Symbol is IParameterSymbol);

    /// <summary>Gives the expression that reads the type's table.</summary>
    public static string Write(FileContext file, INamedTypeSymbol type, StaticsClass statics, SyntaxNode place) =>
        statics.Share("fields", $"global::System.Func<{Field}[]>", () => Table(file, type, place));

    private static string Table(FileContext file, INamedTypeSymbol type, SyntaxNode place)
    {
        var accessors = file
            .Scopes.Fields.Of(type)
            .Where(field => field.Kind.HasValue() && !IsStoredInFrame(field, type))
            .Where(field => file.Types.TryWrite(field.Type, place) is not null)
            .Select(field => Accessor(field, type))
            .ToArray();
        return accessors.Length == 0 ? "null" : $"() => new {Field}[] {{ {string.Join(", ", accessors)} }}";
    }

    private static string Accessor(ScopeName field, INamedTypeSymbol owner)
    {
        var name = Snippets.Literal(field.Name);
        var type = TypeWriter.Write(field.Type!);
        var tupleNames = Snippets.Literal(TypeWriter.TupleNames(field.Type!));
        var isWritable = field.Kind.IsWritable();
        if (field.Symbol is IFieldSymbol { IsConst: true })
        {
            var staticType = field.Type is IDynamicTypeSymbol ? "object" : type;
            return $"{Field}.Constant<{type}>({name}, ({staticType}){field.Access})";
        }

        if (field.Symbol.IsStatic)
        {
            var setStatic = isWritable ? $"__value => {field.Access} = __value" : "null";
            return $"{Field}.Static<{type}>({name}, () => {field.Access}, {setStatic}, {tupleNames})";
        }

        if (CanBeOverridden(field.Symbol, owner))
        {
            var writable = isWritable ? "true" : "false";
            return $"{Field}.Backing<{type}>({name}, {BackingFieldInfo(field.Symbol)}, {writable}, {tupleNames})";
        }

        var access = $"__owner.{Snippets.Identifier(field.Name)}";
        var set = isWritable ? $"(__owner, __value) => {access} = __value" : "null";
        return $"{Field}.Instance<{TypeWriter.Write(owner)}, {type}>({name}, __owner => {access}, {set}, {tupleNames})";
    }

    /// <summary>An override's accessors are user code, which a frame must not run.</summary>
    private static bool CanBeOverridden(ISymbol member, INamedTypeSymbol owner) =>
        (member.IsVirtual || member.IsOverride) && !member.IsSealed && !owner.IsSealed;

    private static string BackingFieldInfo(ISymbol property)
    {
        const string Flags = "global::System.Reflection.BindingFlags";
        var type = TypeWriter.Write(property.ContainingType);
        var name = Snippets.Literal($"<{property.Name}>k__BackingField");
        return $"typeof({type}).GetField({name}, {Flags}.Instance | {Flags}.NonPublic)";
    }
}
