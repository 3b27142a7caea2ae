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
        var fields = file
            .Scopes.Fields.Of(type)
            .Where(field => field.Kind.HasValue() && !IsStoredInFrame(field, type))
            .Where(field => file.Types.TryWrite(field.Type, place) is not null);
        var declarations = "";
        var entries = new List<string>();
        foreach (var field in fields)
        {
            string? variable = null;
            if (field.Kind.IsWritable() && field.Symbol is IFieldSymbol)
            {
                variable = MemberAccess(field);
            }
            else if (field.Kind.IsWritable() && BackingFields.CanReach(file, field.Symbol, type))
            {
                var accessor = file.NewName("Field");
                declarations += BackingFields.DeclareAccessor(field, accessor) + " ";
                variable = $"{accessor}({(field.Symbol.IsStatic ? "default" : "__owner")})";
            }

            var entry = variable is null ? CopiedEntry(field, type) : InPlaceEntry(field, type, variable);
            entries.Add(CanBeOverridden(field, type) ? FollowingOverrides(entry, field) : entry);
        }

        if (entries.Count == 0)
        {
            return "null";
        }

        var table = $"new {Field}[] {{ {string.Join(", ", entries)} }}";
        return declarations.Length == 0 ? $"() => {table}" : $"() => {{ {declarations}return {table}; }}";
    }

    private static string FollowingOverrides(string entry, ScopeName property)
    {
        var declaringType = TypeWriter.Write(property.Symbol.ContainingType);
        return $"{Field}.Overridable<{TypeWriter.Write(property.Type!)}>({entry}, typeof({declaringType}))";
    }

    /// <summary>An entry to which a <c>ref</c> parameter can be bound in place.</summary>
    private static string InPlaceEntry(ScopeName field, INamedTypeSymbol owner, string variable)
    {
        var method = field.Symbol.IsStatic ? "StaticInPlace" : "InstanceInPlace";
        var parameter = field.Symbol.IsStatic ? "()" : "__owner";
        var arguments = $"{Snippets.Literal(field.Name)}, {parameter} => ref {variable}, {TupleNames(field)}";

        // A reference is not volatile, and a weaver may have given a property's accessors more to do.
        var needsAccessors = field.Symbol is IFieldSymbol { IsVolatile: true } or IPropertySymbol;
        if (needsAccessors && !CanBeOverridden(field, owner))
        {
            arguments += $", {Getter(field)}, {Setter(field)}";
        }

        return $"{Field}.{method}<{TypeArguments(field, owner)}>({arguments})";
    }

    private static string CopiedEntry(ScopeName field, INamedTypeSymbol owner)
    {
        var name = Snippets.Literal(field.Name);
        var type = TypeWriter.Write(field.Type!);
        if (field.Symbol is IFieldSymbol { IsConst: true })
        {
            var staticType = field.Type is IDynamicTypeSymbol ? "object" : type;
            return $"{Field}.Constant<{type}>({name}, ({staticType}){field.Access})";
        }

        if (CanBeOverridden(field, owner))
        {
            var writable = field.Kind.IsWritable() ? "true" : "false";
            var backing = BackingFieldInfo(field.Symbol);
            return $"{Field}.Backing<{type}>({name}, {backing}, {writable}, {TupleNames(field)})";
        }

        var method = field.Symbol.IsStatic ? "Static" : "Instance";
        var arguments = $"{name}, {Getter(field)}, {Setter(field)}, {TupleNames(field)}";
        return $"{Field}.{method}<{TypeArguments(field, owner)}>({arguments})";
    }

    private static string TypeArguments(ScopeName field, INamedTypeSymbol owner) =>
        (field.Symbol.IsStatic ? "" : TypeWriter.Write(owner) + ", ") + TypeWriter.Write(field.Type!);

    private static string TupleNames(ScopeName field) => Snippets.Literal(TypeWriter.TupleNames(field.Type!));

    private static string MemberAccess(ScopeName field) =>
        field.Symbol.IsStatic ? field.Access : $"__owner.{Snippets.Identifier(field.Name)}";

    private static string Getter(ScopeName field) =>
        $"{(field.Symbol.IsStatic ? "()" : "__owner")} => {MemberAccess(field)}";

    private static string Setter(ScopeName field)
    {
        var parameters = field.Symbol.IsStatic ? "__value" : "(__owner, __value)";
        return field.Kind.IsWritable() ? $"{parameters} => {MemberAccess(field)} = __value" : "null";
    }

    /// <summary>An override's accessors are user code, which a frame must not run.</summary>
    private static bool CanBeOverridden(ScopeName field, INamedTypeSymbol owner) =>
        (field.Symbol.IsVirtual || field.Symbol.IsOverride) && !field.Symbol.IsSealed && !owner.IsSealed;

    private static string BackingFieldInfo(ISymbol property)
    {
        const string Flags = "global::System.Reflection.BindingFlags";
        var type = TypeWriter.Write(property.ContainingType);
        var name = Snippets.Literal(BackingFields.NameOf(property));
        return $"typeof({type}).GetField({name}, {Flags}.Instance | {Flags}.NonPublic)";
    }
}
