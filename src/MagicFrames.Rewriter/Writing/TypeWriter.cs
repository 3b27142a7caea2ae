using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Writing;

/// <summary>Writes types as source, where the language can name them.</summary>
internal sealed class TypeWriter(SemanticModel model)
{
    private static readonly SymbolDisplayFormat Annotated =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    private static readonly ConditionalWeakTable<ITypeSymbol, string> Written = new();

    private readonly Dictionary<INamedTypeSymbol, bool> reachable = new(SymbolEqualityComparer.Default);

    public static string Write(ITypeSymbol type) =>
        Written.GetValue(type, static key => key.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat));

    public static string WriteAnnotated(ITypeSymbol type) => type.ToDisplayString(Annotated);

    /// <summary>For a message.</summary>
    public static string Describe(ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.NotAnnotated)
            .ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>The operand of <c>typeof</c> for a type, without its type arguments.</summary>
    public static string WriteUnbound(INamedTypeSymbol type) =>
        Write(type.IsGenericType ? type.ConstructUnboundGenericType() : type);

    /// <summary>
    /// The tuple element names anywhere in a type, in the order of <c>TupleElementNamesAttribute</c>; null if there is
    /// none.
    /// </summary>
    public static string? TupleNames(ITypeSymbol? type)
    {
        var names = type is null ? [] : ElementNames(type).ToArray();
        return names.Any(name => name.Length > 0) ? string.Join(",", names) : null;
    }

    /// <summary>
    /// The type as source that means it at this place; null for an anonymous, inaccessible or ambiguous one.
    /// </summary>
    public string? TryWrite(ITypeSymbol? type, SyntaxNode place) =>
        type is not null && type.Parts().All(part => CanName(part, place)) ? Write(type) : null;

    private static IEnumerable<string> ElementNames(ITypeSymbol type) =>
        type.Parts().OfType<INamedTypeSymbol>().SelectMany(OwnElementNames);

    private static IEnumerable<string> OwnElementNames(INamedTypeSymbol type)
    {
        if (type.IsTupleType)
        {
            return type.TupleElements.Select(element => element.ExplicitTupleName() ?? "");
        }

        // At run time an anonymous type has its properties' types as type arguments.
        var properties = type.IsAnonymousType ? type.GetMembers().OfType<IPropertySymbol>() : [];
        return properties.SelectMany(property => ElementNames(property.Type));
    }

    private bool CanName(ITypeSymbol type, SyntaxNode place) =>
        type switch
        {
            { TypeKind: TypeKind.Error } or { IsAnonymousType: true } => false,
            ITypeParameterSymbol parameter => IsVisible(parameter, place),
            INamedTypeSymbol { SpecialType: SpecialType.None } named => CanName(named.OriginalDefinition, place),
            _ => true,
        };

    private bool CanName(INamedTypeSymbol definition, SyntaxNode place)
    {
        var isPublic = definition.DeclaredAccessibility == Accessibility.Public;
        return reachable.GetOrMake(definition, () => IsReachable(definition))
            && (isPublic || model.IsAccessible(place.SpanStart, definition));
    }

    /// <summary>A local function's type parameter can hide an outer one of the same name.</summary>
    private bool IsVisible(ITypeParameterSymbol parameter, SyntaxNode place) =>
        model
            .LookupNamespacesAndTypes(place.SpanStart, name: parameter.Name)
            .OfType<ITypeParameterSymbol>()
            .Any(visible => visible.Locations.Intersect(parameter.Locations).Any());

    private bool IsReachable(INamedTypeSymbol type)
    {
        if (type.IsObsoleteAsError())
        {
            return false;
        }

        if (type.IsFileLocal)
        {
            return type.Locations.Any(location => location.SourceTree == model.SyntaxTree);
        }

        return type.ContainingType is not null || IsTheGlobalMeaningOfItsName(type);
    }

    /// <summary>False for a type behind an extern alias, or one whose name another assembly has too.</summary>
    private bool IsTheGlobalMeaningOfItsName(INamedTypeSymbol type)
    {
        var space = model.Compilation.GetCompilationNamespace(type.ContainingNamespace);
        var namesakes = space?.GetTypeMembers(type.Name, type.Arity).Where(IsGloballyVisible).ToArray() ?? [];

        // Among several, the compiler takes the project's own.
        var meaning = namesakes is [var only]
            ? only
            : namesakes.FirstOrDefault(other => other.DeclaringSyntaxReferences.Length > 0);
        return meaning.Is(type);
    }

    private bool IsGloballyVisible(INamedTypeSymbol type)
    {
        var compilation = model.Compilation;
        var aliases = compilation.GetMetadataReference(type.ContainingAssembly)?.Properties.Aliases ?? [];
        var isBehindAnAlias = !aliases.IsEmpty && !aliases.Contains("global");
        return !type.IsFileLocal
            && !isBehindAnAlias
            && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly);
    }
}
