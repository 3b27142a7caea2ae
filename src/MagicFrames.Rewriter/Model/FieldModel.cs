using MagicFrames.Rewriter.Language;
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
    /// Those of the type and its bases, the primary constructor parameters that it already captures, then the static
    /// ones of the types round it. A nearer member of any kind hides a further one.
    /// </summary>
    public IReadOnlyList<ScopeName> Of(INamedTypeSymbol type)
    {
        if (byType.TryGetValue(type, out var fields))
        {
            return fields;
        }

        byType[type] = fields = [];
        var seen = new HashSet<string>();
        for (var outer = type; outer is not null; outer = outer.ContainingType)
        {
            for (var owner = outer; owner is not null; owner = owner.BaseType)
            {
                fields.AddRange(
                    owner
                        .GetMembers()
                        .Where(member =>
                            member.CanBeReferencedByName
                            && compilation.IsSymbolAccessibleWithin(member, type, outer)
                            && seen.Add(member.Name)
                        )
                        .Where(member => member.IsStatic || outer.Is(type))
                        .Select(member => Describe(member, type))
                        .OfType<ScopeName>()
                );
            }

            fields.AddRange(
                outer.Is(type) ? CapturedParameters(type).Where(parameter => seen.Add(parameter.Name)) : []
            );
        }

        return fields;
    }

    private static IEnumerable<ScopeName> CapturedParameters(INamedTypeSymbol type) =>
        from parameter in PrimaryConstructorOf(type).ParametersOf()
        let backing = type.GetMembers($"<{parameter.Name}>P").OfType<IFieldSymbol>().FirstOrDefault()
        where backing is not null && !parameter.Type.IsBarredFromGenerics()
        let kind = parameter.Type.WhyNotHeld() ?? (backing.IsReadOnly ? NameKind.ReadOnlyField : NameKind.Field)
        select new ScopeName(parameter.Name, parameter, parameter.Type, kind, Snippets.Identifier(parameter.Name));

    private ScopeName? Describe(ISymbol member, INamedTypeSymbol within)
    {
        var (type, isWritable) = member switch
        {
            IFieldSymbol { RefKind: RefKind.None } field => (field.Type, !field.IsReadOnly && !field.IsConst),
            IPropertySymbol property
                when property.IsAutoProperty() && compilation.IsSymbolAccessibleWithin(property.GetMethod!, within) => (
                property.Type,
                property.SetMethod is { IsInitOnly: false } setter
                    && compilation.IsSymbolAccessibleWithin(setter, within)
            ),
            _ => (null, false),
        };
        if (
            type is null
            || type.HasErrors()
            || type.IsBarredFromGenerics()
            || member.IsObsoleteAsError()
            || (member.IsStatic && member.IsVirtual)
        )
        {
            return null;
        }

        var qualifier = member.IsStatic ? TypeWriter.Write(member.ContainingType) : "this";
        var kind = type.WhyNotHeld() ?? (isWritable ? NameKind.Field : NameKind.ReadOnlyField);
        return new ScopeName(member.Name, member, type, kind, $"{qualifier}.{Snippets.Identifier(member.Name)}");
    }
}
