using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Reaches the field behind an auto-property, so that a <c>ref</c> parameter can be bound to it. C# has no name for
/// that field, but the runtime implements an <c>[UnsafeAccessor]</c> method for it, under Native AOT too.
/// </summary>
internal static class BackingFields
{
    private const string Runtime = "global::System.Runtime.CompilerServices.";

    /// <summary>
    /// Whether the field is sure to be there, and a class nested in <paramref name="user"/> can reach it.
    /// </summary>
    public static bool CanReach(FileContext file, ISymbol member, INamedTypeSymbol user)
    {
        var owner = member.ContainingType;
        var isOfThisProject = member is IPropertySymbol && member.DeclaringSyntaxReferences.Length > 0;

        // The accessor must have the very type parameters of the field's type. A static class is named in a string,
        // and the name of a file-local one is known only to the compiler.
        var canNameOwner = owner.IsStatic
            ? !owner.IsGenericType && !owner.Parts().OfType<INamedTypeSymbol>().Any(type => type.IsFileLocal)
            : !owner.IsGenericType || owner.Is(user);
        return isOfThisProject
            && canNameOwner
            && (member.IsStatic || !owner.IsValueType)
            && !owner.IsRefLikeType
            && !owner.IsBarredFromGenerics()
            && ((CSharpCompilation)file.Model.Compilation).LanguageVersion >= LanguageVersion.CSharp9;
    }

    /// <summary>Declares a local function that takes the owner, or <c>default</c>, and returns the field.</summary>
    public static string DeclareAccessor(ScopeName property, string name)
    {
        var owner = property.Symbol.ContainingType;
        var kind = property.Symbol.IsStatic ? "StaticField" : "Field";
        var field = Snippets.Literal(NameOf(property.Symbol));
        var parameter = owner.IsStatic
            ? $"[{Runtime}UnsafeAccessorType({Snippets.Literal(MetadataName(owner))})] object"
            : TypeWriter.Write(owner);
        return $"[{Runtime}UnsafeAccessor({Runtime}UnsafeAccessorKind.{kind}, Name = {field})] "
            + $"static extern ref {TypeWriter.Write(property.Type!)} {name}({parameter} owner);";
    }

    /// <summary>An expression for the field that can follow <c>ref</c> at a call; null if there is none.</summary>
    public static string? At(FileContext file, ScopeName property, Function function, SyntaxNode place)
    {
        var statics = file.Statics.For(place);
        if (!statics.IsNested || !CanReach(file, property.Symbol, function.DeclaringType))
        {
            return null;
        }

        var owner = property.Symbol.ContainingType;
        var ownerType = owner.IsStatic ? "object" : TypeWriter.Write(owner);
        var type = $"{Snippets.Support}FieldAccessor<{ownerType}, {TypeWriter.Write(property.Type!)}>";
        var make = $"() => {{ {DeclareAccessor(property, "Accessor")} return Accessor; }}";
        var accessor = statics.Share($"field of {property.Access}", type, () =>
            $"new global::System.Func<{type}>({make})()"
        );
        return $"{accessor}({(property.Symbol.IsStatic ? "default" : "this")})";
    }

    public static string NameOf(ISymbol property) => $"<{property.Name}>k__BackingField";

    private static string MetadataName(INamedTypeSymbol type)
    {
        if (type.ContainingType is { } outer)
        {
            return $"{MetadataName(outer)}+{type.MetadataName}";
        }

        var name = type.MetadataName;
        for (var space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
        {
            name = $"{space.Name}.{name}";
        }

        return name;
    }
}
