using System.Collections.Immutable;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Language;

internal static class SymbolFacts
{
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsNamed(this ITypeSymbol? type, string space, string name) =>
        type?.Name == name && type.ContainingNamespace?.ToDisplayString() == space;

    public static ImmutableArray<IParameterSymbol> ParametersOf(this ISymbol? symbol) =>
        symbol switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol property => property.Parameters,
            _ => [],
        };

    /// <summary>The type, then every type that it is made of, outermost first.</summary>
    public static IEnumerable<ITypeSymbol> Parts(this ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol> inner = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            IFunctionPointerTypeSymbol pointer =>
            [
                pointer.Signature.ReturnType,
                .. pointer.Signature.Parameters.Select(parameter => parameter.Type),
            ],
            INamedTypeSymbol { ContainingType: { } outer } named => [outer, .. named.TypeArguments],
            INamedTypeSymbol named => named.TypeArguments,
            _ => [],
        };
        return inner.SelectMany(Parts).Prepend(type);
    }

    public static bool HasErrors(this ITypeSymbol type) => type.Parts().Any(part => part.TypeKind == TypeKind.Error);

    /// <summary>Why no frame can hold a value of this type; null when one can.</summary>
    public static NameKind? WhyNotHeld(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType.WhyNotHeld(),
            { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer } => NameKind.Pointer,
            { IsRefLikeType: true } or ITypeParameterSymbol { AllowsRefLikeType: true } => NameKind.RefStruct,
            _ => null,
        };

    /// <summary>C# allows no interface with a static abstract member as a type argument, so generated code passes its values as objects.</summary>
    public static bool IsBarredFromGenerics(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } face
        && face.AllInterfaces.Prepend(face)
            .Any(each =>
                each.GetMembers()
                    .Any(member => member is { IsStatic: true, IsAbstract: true, Kind: not SymbolKind.NamedType })
            );

    /// <summary>A number, <c>bool</c>, <c>char</c> or enum: a type whose built-in operators run no code.</summary>
    public static bool IsPrimitive(this ITypeSymbol? type) =>
        type
            is { TypeKind: TypeKind.Enum }
                or {
                    SpecialType: (>= SpecialType.System_Boolean and <= SpecialType.System_UInt64)
                        or SpecialType.System_Single
                        or SpecialType.System_Double
                        or SpecialType.System_IntPtr
                        or SpecialType.System_UIntPtr,
                };

    public static bool IsSpan(this ITypeSymbol? type) =>
        type is { IsRefLikeType: true } && (type.IsNamed("System", "Span") || type.IsNamed("System", "ReadOnlySpan"));

    public static bool IsTask(this ITypeSymbol? type) =>
        type.IsNamed("System.Threading.Tasks", "Task") || type.IsNamed("System.Threading.Tasks", "ValueTask");

    /// <summary>Whether it can be awaited, as a task can, though it is none.</summary>
    public static bool IsOtherAwaitable(this ITypeSymbol type) =>
        !type.IsTask() && !type.GetMembers("GetAwaiter").IsEmpty;

    public static bool RunsCodeBetweenItems(this CommonForEachStatementSyntax loop, SemanticModel model) =>
        model.GetTypeInfo(loop.Expression).Type is var type
        && type is not (IArrayTypeSymbol or { SpecialType: SpecialType.System_String })
        && !type.IsNamed("System", "Span")
        && !type.IsNamed("System", "ReadOnlySpan");

    public static bool IsObsoleteAsError(this ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Any(attribute =>
                attribute
                    is { AttributeClass.Name: nameof(ObsoleteAttribute), ConstructorArguments: [_, { Value: true }] }
            );

    /// <summary>A tuple element's name, written or inferred; null for a mere <c>Item1</c>.</summary>
    public static string? ExplicitTupleName(this IFieldSymbol element) =>
        element.CorrespondingTupleField?.Name == element.Name ? null : element.Name;

    /// <summary>The type that code in a symbol belongs to. An extension block is no type at run time.</summary>
    public static INamedTypeSymbol DeclaringType(this ISymbol symbol) =>
        symbol.ContainingType is { IsExtension: true } block ? block.ContainingType : symbol.ContainingType;

    /// <summary>Whether reading and writing the property only touches its backing field.</summary>
    public static bool IsAutoProperty(this IPropertySymbol property)
    {
        if (property.IsIndexer || property.IsAbstract || property.IsExtern || property.GetMethod is not { } getter)
        {
            return false;
        }

        if (property.DeclaringSyntaxReferences.IsEmpty)
        {
            return property.Name != "EqualityContract"
                && IsCompilerGenerated(getter)
                && (property.SetMethod is null || IsCompilerGenerated(property.SetMethod));
        }

        return !property.IsPartialDefinition
            && property.DeclaringSyntaxReferences[0].GetSyntax() switch
            {
                ParameterSyntax => true,
                PropertyDeclarationSyntax { AccessorList: { } list } => list.Accessors.All(accessor =>
                    accessor is { Body: null, ExpressionBody: null }
                ),
                _ => false,
            };
    }

    private static bool IsCompilerGenerated(IMethodSymbol accessor) =>
        accessor.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute");
}
