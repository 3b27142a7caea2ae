using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Planning;

/// <summary>The attributes that instrument a body. Each name is its attribute's.</summary>
internal enum Mark
{
    Inspectable,
    CaptureLocals,
    Traced,
    Narrated,
    Measured,
    ContinueOnError,
}

/// <summary>A mark that applies to a function.</summary>
/// <param name="Mark">Which.</param>
/// <param name="Attribute">Null when it comes from an MSBuild property.</param>
/// <param name="IsOwn">Whether it is written on the function itself, and not on something round it.</param>
internal sealed record AppliedAttribute(Mark Mark, AttributeData? Attribute, bool IsOwn)
{
    public void ReportLeftAlone(FileContext file, SyntaxNode place, string what, string reason) =>
        file.Report(
            IsOwn ? Rules.NotInstrumented : Rules.LeftAlone,
            place.GetFirstToken().Span,
            null,
            Mark,
            what,
            reason
        );
}

/// <summary>Finds the marks on a function: its own, then its property's, its outer functions', its types', its assembly's and its project's.</summary>
internal sealed class AttributeFinder(FileContext file)
{
    private readonly Dictionary<(Function, Mark), AppliedAttribute?> known = [];
    private HashSet<string>? attributesInReach;

    /// <summary>False when no function of the file can have the mark, which spares looking at each.</summary>
    public bool MayApply(Mark mark) =>
        mark switch
        {
            Mark.Traced or Mark.Narrated when !file.Project.Options.Tracing => false,
            Mark.CaptureLocals when file.Project.Options.CaptureLocals => true,
            _ => (attributesInReach ??= AttributesInReach()).Contains(mark + "Attribute"),
        };

    public AppliedAttribute? Find(Function function, Mark mark) =>
        known.TryGetValue((function, mark), out var applied)
            ? applied
            : known[(function, mark)] = MayApply(mark) ? Search(function, mark) : null;

    private static IEnumerable<ISymbol> Outward(ISymbol symbol, bool intoOuterFunctions)
    {
        for (var current = symbol; current is not (null or INamespaceSymbol); current = current.ContainingSymbol)
        {
            yield return current;
            if (current is IMethodSymbol { AssociatedSymbol: { } property })
            {
                yield return property;
            }

            if (
                !intoOuterFunctions
                && current is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction }
            )
            {
                yield break;
            }
        }

        yield return symbol.ContainingAssembly;
    }

    private AppliedAttribute? Search(Function function, Mark mark)
    {
        foreach (
            var symbol in Outward(function.Symbol, intoOuterFunctions: mark is Mark.Inspectable or Mark.CaptureLocals)
        )
        {
            if (symbol.FindAttribute(mark + "Attribute") is { } attribute)
            {
                return attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: false }]
                    ? null
                    : new AppliedAttribute(mark, attribute, symbol.Is(function.Symbol));
            }
        }

        return mark == Mark.CaptureLocals && file.Project.Options.CaptureLocals
            ? new AppliedAttribute(mark, null, IsOwn: false)
            : null;
    }

    private HashSet<string> AttributesInReach()
    {
        var written = file
            .Root.DescendantNodes()
            .OfType<AttributeSyntax>()
            .GroupBy(attribute => attribute.Name.ToString())
            .Select(group => file.Model.GetTypeInfo(group.First()).Type);

        // Another part of a partial declaration may have the attribute.
        var partial = file
            .Root.DescendantNodes(node => node is not StatementSyntax)
            .OfType<MemberDeclarationSyntax>()
            .Where(member => member.Modifiers.Any(SyntaxKind.PartialKeyword))
            .Select(member => file.Model.GetDeclaredSymbol(member))
            .Append(file.Model.GetDeclaredSymbol(file.Root)?.ContainingType)
            .Append(file.Model.Compilation.Assembly);
        var elsewhere = partial
            .SelectMany(symbol => symbol?.GetAttributes() ?? [])
            .Select(attribute => attribute.AttributeClass);
        return
        [
            .. written
                .Concat(elsewhere)
                .Where(type => type?.ContainingAssembly?.Name == Library.AssemblyName)
                .Select(type => type!.Name),
        ];
    }
}
