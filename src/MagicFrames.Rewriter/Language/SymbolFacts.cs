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

    /// <summary>
    /// C# allows no interface with a static abstract member as a type argument, so generated code passes its values as
    /// objects.
    /// </summary>
    public static bool IsBarredFromGenerics(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } face
        && face.AllInterfaces.Prepend(face).SelectMany(each => each.GetMembers()).Any(IsStaticAbstract);

    /// <summary>A number, <c>bool</c>, <c>char</c> or enum: a type whose built-in operators run no code.</summary>
    public static bool IsPrimitive(this ITypeSymbol? type) =>
        type?.TypeKind == TypeKind.Enum
        || type?.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64
        || type?.SpecialType is SpecialType.System_Single or SpecialType.System_Double
        || type?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    /// <summary>Whether a value must be cast to <c>object</c> before a generic method can take it.</summary>
    public static bool IsPassedAsObject(this ITypeSymbol? type) =>
        type is IDynamicTypeSymbol || type.IsBarredFromGenerics();

    public static bool IsSpan(this ITypeSymbol? type) =>
        type is { IsRefLikeType: true } && (type.IsNamed("System", "Span") || type.IsNamed("System", "ReadOnlySpan"));

    public static bool IsTask(this ITypeSymbol? type) =>
        type.IsNamed("System.Threading.Tasks", "Task") || type.IsNamed("System.Threading.Tasks", "ValueTask");

    /// <summary>Whether it can be awaited, as a task can, though it is none.</summary>
    public static bool IsOtherAwaitable(this ITypeSymbol type) =>
        !type.IsTask() && !type.GetMembers("GetAwaiter").IsEmpty;

    /// <summary>False for an array, a string or a span, which the compiler walks by index.</summary>
    public static bool RunsCodeBetweenItems(this CommonForEachStatementSyntax loop, SemanticModel model)
    {
        var collection = model.GetTypeInfo(loop.Expression).Type;
        var isString = collection?.SpecialType == SpecialType.System_String;
        return collection is not IArrayTypeSymbol && !isString && !collection.IsSpan();
    }

    /// <summary>Even an array's items may each be cast, or taken apart by a method.</summary>
    public static bool MayThrowBetweenItems(this CommonForEachStatementSyntax loop, SemanticModel model)
    {
        if (loop.RunsCodeBetweenItems(model))
        {
            return true;
        }

        var parts = model.GetForEachStatementInfo(loop);
        var deconstructs = loop is ForEachVariableStatementSyntax && parts.ElementType?.IsTupleType != true;
        return deconstructs || parts.ElementConversion.IsExplicit || parts.ElementConversion.IsUserDefined;
    }

    public static bool IsObsoleteAsError(this ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute))
            .Any(obsolete => obsolete.ConstructorArguments is [_, { Value: true }]);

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

        var declaration = property.DeclaringSyntaxReferences[0].GetSyntax();
        var accessors = (declaration as PropertyDeclarationSyntax)?.AccessorList?.Accessors;
        var hasNoBodies = accessors?.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true;

        // A record's property is declared by a parameter.
        return !property.IsPartialDefinition && (declaration is ParameterSyntax || hasNoBodies);
    }

    /// <summary>Whether it is an auto-property that no override can give code.</summary>
    public static bool RunsNoCode(this IPropertySymbol property) =>
        property is { IsVirtual: false, IsOverride: false } && property.IsAutoProperty();

    private static bool IsStaticAbstract(ISymbol member) =>
        member is { IsStatic: true, IsAbstract: true, Kind: not SymbolKind.NamedType };

    private static bool IsCompilerGenerated(IMethodSymbol accessor) =>
        accessor.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute");
}
