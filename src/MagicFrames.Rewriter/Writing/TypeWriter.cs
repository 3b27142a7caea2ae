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

    /// <summary>The tuple element names anywhere in a type, in the order of <c>TupleElementNamesAttribute</c>; null if there is none.</summary>
    public static string? TupleNames(ITypeSymbol? type) =>
        type is not null && ElementNames(type).ToArray() is var names && names.Any(name => name.Length > 0)
            ? string.Join(",", names)
            : null;

    /// <summary>The type as source that means it at this place; null for an anonymous, inaccessible or ambiguous one.</summary>
    public string? TryWrite(ITypeSymbol? type, SyntaxNode place) =>
        type is not null && type.Parts().All(part => CanName(part, place)) ? Write(type) : null;

    // At run time an anonymous type has its properties' types as type arguments.
    private static IEnumerable<string> ElementNames(ITypeSymbol type) =>
        type.Parts()
            .OfType<INamedTypeSymbol>()
            .SelectMany(part =>
                part.IsTupleType ? part.TupleElements.Select(element => element.ExplicitTupleName() ?? "")
                : part.IsAnonymousType
                    ? part.GetMembers().OfType<IPropertySymbol>().SelectMany(property => ElementNames(property.Type))
                : []
            );

    private bool CanName(ITypeSymbol type, SyntaxNode place) =>
        type switch
        {
            { TypeKind: TypeKind.Error } or { IsAnonymousType: true } => false,
            ITypeParameterSymbol parameter => !IsHidden(parameter, place),
            INamedTypeSymbol { SpecialType: SpecialType.None } named => IsReachable(named.OriginalDefinition)
                && (
                    named.DeclaredAccessibility == Accessibility.Public
                    || model.IsAccessible(place.SpanStart, named.OriginalDefinition)
                ),
            _ => true,
        };

    private bool IsHidden(ITypeParameterSymbol parameter, SyntaxNode place) =>
        !model
            .LookupNamespacesAndTypes(place.SpanStart, name: parameter.Name)
            .Any(found =>
                found is ITypeParameterSymbol visible && visible.Locations.Intersect(parameter.Locations).Any()
            );

    private bool IsReachable(INamedTypeSymbol type)
    {
        if (!reachable.TryGetValue(type, out var result))
        {
            reachable[type] = result =
                !type.IsObsoleteAsError()
                && (
                    type.IsFileLocal
                        ? type.Locations.Any(location => location.SourceTree == model.SyntaxTree)
                        : type.ContainingType is not null || IsTheGlobalMeaningOfItsName(type)
                );
        }

        return result;
    }

    /// <summary>False for a type behind an extern alias, or one whose name another assembly has too.</summary>
    private bool IsTheGlobalMeaningOfItsName(INamedTypeSymbol type)
    {
        var compilation = model.Compilation;
        var namesakes = compilation
            .GetCompilationNamespace(type.ContainingNamespace)
            ?.GetTypeMembers(type.Name, type.Arity)
            .Where(other =>
                !other.IsFileLocal
                && compilation.IsSymbolAccessibleWithin(other, compilation.Assembly)
                && (
                    compilation.GetMetadataReference(other.ContainingAssembly)?.Properties.Aliases
                        is not { Length: > 0 } aliases
                    || aliases.Contains("global")
                )
            )
            .ToArray()
            ?? [];
        var meaning =
            namesakes.Length == 1
                ? namesakes[0]
                : namesakes.FirstOrDefault(other => other.DeclaringSyntaxReferences.Length > 0);
        return SymbolEqualityComparer.Default.Equals(meaning, type);
    }
}
