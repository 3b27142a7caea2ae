using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Finds whether an attribute applies to a function. The nearest one decides: the function's own, then its property's,
/// its outer functions', its types', its assembly's, and last the project's properties.
/// </summary>
internal sealed class AttributeFinder(FileContext file)
{
    private readonly Dictionary<(Function, KnownAttribute), AppliedAttribute?> found = [];
    private HashSet<string>? typeNamesInReach;

    /// <summary>False when no function of the file can have the attribute, which spares looking at each.</summary>
    public bool MayApply(KnownAttribute attribute)
    {
        var options = file.Project.Options;
        if (attribute.IsIgnored(options))
        {
            return false;
        }

        if (attribute.IsOnEverywhere(options))
        {
            return true;
        }

        typeNamesInReach ??= TypeNamesInReach();
        return typeNamesInReach.Contains(attribute.TypeName);
    }

    public AppliedAttribute? Find(Function function, KnownAttribute attribute) =>
        found.GetOrMake((function, attribute), () =>
            MayApply(attribute) ? Search(function.Symbol, attribute, file.Project.Options) : null
        );

    /// <summary>Asks about a function of any file, with nothing remembered.</summary>
    public static AppliedAttribute? Search(ISymbol function, KnownAttribute attribute, RewriteOptions options)
    {
        foreach (var symbol in Outward(function, attribute.ReachesInnerFunctions))
        {
            if (symbol.FindAttribute(attribute.TypeName) is { } written)
            {
                return IsOptOut(written) ? null : new AppliedAttribute(attribute, written, symbol.Is(function));
            }
        }

        var isOn = attribute.IsOnEverywhere(options);
        return isOn ? new AppliedAttribute(attribute, Attribute: null, IsOwn: false) : null;
    }

    private static IEnumerable<ISymbol> Outward(ISymbol symbol, bool intoOuterFunctions)
    {
        for (var current = symbol; current is not (null or INamespaceSymbol); current = current.ContainingSymbol)
        {
            yield return current;
            var method = current as IMethodSymbol;
            if (method?.AssociatedSymbol is { } property)
            {
                yield return property;
            }

            var isInnerFunction = method?.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;
            if (isInnerFunction && !intoOuterFunctions)
            {
                yield break;
            }
        }

        yield return symbol.ContainingAssembly;
    }

    private static bool IsOptOut(AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: false }];

    /// <summary>The library's attributes that are written in this file, or elsewhere on something in it.</summary>
    private HashSet<string> TypeNamesInReach()
    {
        var writtenHere = file
            .Root.DescendantNodes()
            .OfType<AttributeSyntax>()
            .GroupBy(attribute => attribute.Name.ToString())
            .Select(sameName => file.Model.GetTypeInfo(sameName.First()).Type);
        var writtenElsewhere = SymbolsWithOtherParts()
            .SelectMany(symbol => symbol?.GetAttributes() ?? [])
            .Select(attribute => attribute.AttributeClass);
        var ours = writtenHere
            .Concat(writtenElsewhere)
            .Where(type => type?.ContainingAssembly?.Name == Library.AssemblyName);
        return [.. ours.Select(type => type!.Name)];
    }

    /// <summary>Partial declarations, the class of the top-level statements, and the assembly.</summary>
    private IEnumerable<ISymbol?> SymbolsWithOtherParts() =>
        file
            .Root.DescendantNodes(node => node is not StatementSyntax)
            .OfType<MemberDeclarationSyntax>()
            .Where(member => member.Modifiers.Any(SyntaxKind.PartialKeyword))
            .Select(member => file.Model.GetDeclaredSymbol(member))
            .Append(file.Model.GetDeclaredSymbol(file.Root)?.ContainingType)
            .Append(file.Model.Compilation.Assembly);
}
