using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Razor;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>C#'s globals: the fields and auto-properties that code in a type can name without a qualifier.</summary>
internal sealed class FieldModel(Compilation compilation)
{
    private readonly Dictionary<INamedTypeSymbol, List<ScopeName>> byType = new(SymbolEqualityComparer.Default);

    public static IMethodSymbol? PrimaryConstructorOf(INamedTypeSymbol type) =>
        type.InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax)
        );

    public static bool NeedsInstance(ScopeName field) => !field.Symbol.IsStatic;

    /// <summary>
    /// Those of the type and its bases, the primary constructor parameters that it already keeps, then the static ones
    /// of the types round it. A nearer member of any kind hides a further one.
    /// </summary>
    public IReadOnlyList<ScopeName> Of(INamedTypeSymbol type)
    {
        if (!byType.TryGetValue(type, out var fields))
        {
            fields = [.. Nameable(type).Select(symbol => Describe(symbol, type)).OfType<ScopeName>()];
            byType[type] = fields;
        }

        return fields;
    }

    /// <summary>
    /// What else code in the type can name and use as a value. Each one's kind says why it is no field.
    /// </summary>
    public IEnumerable<ScopeName> OthersOf(INamedTypeSymbol type)
    {
        var fieldNames = new HashSet<string>(Of(type).Select(field => field.Name));
        foreach (var symbol in Nameable(type).Where(symbol => !fieldNames.Contains(symbol.Name)))
        {
            if (WhyNoField(symbol, type) is { } kind)
            {
                var declaredType = (symbol as IParameterSymbol)?.Type;
                yield return new ScopeName(symbol.Name, symbol, declaredType, kind, Snippets.Identifier(symbol.Name));
            }
        }
    }

    /// <summary>Null for what a member could not use as a value at all, such as a method or a span parameter.</summary>
    private static NameKind? WhyNoField(ISymbol symbol, INamedTypeSymbol type) =>
        symbol switch
        {
            _ when symbol.IsObsoleteAsError() => null,
            IParameterSymbol { RefKind: not RefKind.None } or IParameterSymbol { Type.IsRefLikeType: true } => null,
            IParameterSymbol parameter when FieldFor(parameter, type) is null => NameKind.UnkeptParameter,

            // Every record has one, which its author never wrote.
            IPropertySymbol { Name: "EqualityContract", ContainingType.IsRecord: true } => null,
            IPropertySymbol property when !property.IsAutoProperty() => NameKind.PropertyWithCode,
            IParameterSymbol or IPropertySymbol or IFieldSymbol => NameKind.UnsupportedMember,

            // Only inside its own type is an event a value.
            IEventSymbol when symbol.ContainingType.Is(type) => NameKind.UnsupportedMember,
            _ => null,
        };

    private static IFieldSymbol? FieldFor(IParameterSymbol parameter, INamedTypeSymbol type) =>
        type.GetMembers($"<{parameter.Name}>P").OfType<IFieldSymbol>().FirstOrDefault();

    /// <summary>Null for a parameter that no member uses, which the compiler then keeps no field for.</summary>
    private static ScopeName? DescribeParameter(IParameterSymbol parameter, INamedTypeSymbol type)
    {
        var backing = FieldFor(parameter, type);
        if (backing is null || parameter.Type.IsBarredFromGenerics())
        {
            return null;
        }

        var kind = parameter.Type.WhyNotHeld() ?? (backing.IsReadOnly ? NameKind.ReadOnlyField : NameKind.Field);
        return new ScopeName(parameter.Name, parameter, parameter.Type, kind, Snippets.Identifier(parameter.Name));
    }

    /// <summary>What each name means to code in the type, apart from its variables.</summary>
    private IEnumerable<ISymbol> Nameable(INamedTypeSymbol type) =>
        NearestFirst(type)
            .GroupBy(each => each.Symbol.Name, (_, namesakes) => namesakes.First())
            .Where(each => each.Symbol.IsStatic || !each.IsOfOuterType)
            .Select(each => each.Symbol)
            .Where(symbol => !RazorCode.IsGeneratorsOwn(symbol));

    private IEnumerable<(ISymbol Symbol, bool IsOfOuterType)> NearestFirst(INamedTypeSymbol type)
    {
        foreach (var symbol in MembersOf(type, type).Concat(PrimaryConstructorOf(type).ParametersOf()))
        {
            yield return (symbol, false);
        }

        for (var outer = type.ContainingType; outer is not null; outer = outer.ContainingType)
        {
            foreach (var member in MembersOf(outer, type))
            {
                yield return (member, true);
            }
        }
    }

    /// <summary>The members of a type and its bases that code in another can use.</summary>
    private IEnumerable<ISymbol> MembersOf(INamedTypeSymbol type, INamedTypeSymbol within)
    {
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            foreach (var member in owner.GetMembers())
            {
                if (member.CanBeReferencedByName && compilation.IsSymbolAccessibleWithin(member, within, type))
                {
                    yield return member;
                }
            }
        }
    }

    /// <summary>Null for what is no field to a frame.</summary>
    private ScopeName? Describe(ISymbol symbol, INamedTypeSymbol within) =>
        symbol switch
        {
            IParameterSymbol parameter => DescribeParameter(parameter, within),
            IFieldSymbol { RefKind: RefKind.None } field => DescribeMember(
                field,
                field.Type,
                isWritable: !field.IsReadOnly && !field.IsConst
            ),
            IPropertySymbol property when property.IsAutoProperty() && CanCall(property.GetMethod, within) =>
                DescribeMember(property, property.Type, isWritable: CanCall(property.SetMethod, within)),
            _ => null,
        };

    private static ScopeName? DescribeMember(ISymbol member, ITypeSymbol type, bool isWritable)
    {
        var isStaticVirtual = member.IsStatic && member.IsVirtual;
        if (type.HasErrors() || type.IsBarredFromGenerics() || member.IsObsoleteAsError() || isStaticVirtual)
        {
            return null;
        }

        var qualifier = member.IsStatic ? TypeWriter.Write(member.ContainingType) : "this";
        var kind = type.WhyNotHeld() ?? (isWritable ? NameKind.Field : NameKind.ReadOnlyField);
        return new ScopeName(member.Name, member, type, kind, $"{qualifier}.{Snippets.Identifier(member.Name)}");
    }

    private bool CanCall(IMethodSymbol? accessor, INamedTypeSymbol within) =>
        accessor is { IsInitOnly: false } && compilation.IsSymbolAccessibleWithin(accessor, within);
}
