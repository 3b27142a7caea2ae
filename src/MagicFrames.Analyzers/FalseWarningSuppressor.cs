using System.Collections.Immutable;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MagicFrames.Analyzers;

/// <summary>Silences the warnings that are false because the compiler cannot see what magic reads and sets.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FalseWarningSuppressor : DiagnosticSuppressor
{
    private const string Reached = "MFS001",
        NotNull = "MFS002";

    private static readonly string[] UnusedIds =
    [
        "CS0168",
        "CS0169",
        "CS0219",
        "CS0414",
        "CS0649",
        "CS9113",
        "CA1822",
        "CA1823",
        "IDE0044",
        "IDE0051",
        "IDE0052",
        "IDE0059",
        "IDE0060",
    ];

    private static readonly string[] MaybeNullIds = ["CS8600", "CS8601", "CS8602", "CS8603", "CS8604", "CS8629"];

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [
        .. UnusedIds.Select(id => new SuppressionDescriptor(Reached, id, "A frame or a magic call reads or sets it.")),
        .. MaybeNullIds.Select(id => new SuppressionDescriptor(
            NotNull,
            id,
            "A magic call has set it to a result that is not null."
        )),
    ];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        var cancellation = context.CancellationToken;
        var rewriter = context.Compilation.Checker(context.Options.AnalyzerConfigOptionsProvider, cancellation);
        if (rewriter is null)
        {
            return;
        }

        var usesByFile = new Dictionary<SyntaxTree, MagicUses?>();
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            var suppression = SupportedSuppressions.First(each => each.SuppressedDiagnosticId == diagnostic.Id);
            if (IsFalse(diagnostic, suppression, context, UsesIn))
            {
                context.ReportSuppression(Suppression.Create(suppression, diagnostic));
            }
        }

        MagicUses? UsesIn(SyntaxTree file)
        {
            if (!usesByFile.TryGetValue(file, out var uses))
            {
                uses = rewriter.UsesIn(file, cancellation);
                usesByFile[file] = uses;
            }

            return uses;
        }
    }

    private static bool IsFalse(
        Diagnostic diagnostic,
        SuppressionDescriptor suppression,
        SuppressionAnalysisContext context,
        Func<SyntaxTree, MagicUses?> usesIn
    )
    {
        if (diagnostic.Location.SourceTree is not { } tree)
        {
            return false;
        }

        var cancellation = context.CancellationToken;
        var model = context.GetSemanticModel(tree);
        var node = tree.GetRoot(cancellation).FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
        var symbol = model.GetDeclaredSymbol(node, cancellation) ?? model.GetSymbolInfo(node, cancellation).Symbol;
        if (symbol is null)
        {
            return false;
        }

        if (suppression.Id == Reached)
        {
            return FilesThatSee(symbol).Any(file => usesIn(file)?.Reaches(symbol) == true);
        }

        return usesIn(tree)?.NotNullFrom(symbol) is { } from && IsUntouchedSince(from, node, symbol.Name);
    }

    /// <summary>A private field can be reached from any part of its type.</summary>
    private static IEnumerable<SyntaxTree> FilesThatSee(ISymbol symbol) =>
        (symbol is IFieldSymbol or IPropertySymbol ? symbol.ContainingType : symbol)
            .Locations.Select(location => location.SourceTree)
            .OfType<SyntaxTree>();

    /// <summary>Whether a use follows a position in the same block, with no write to the variable between.</summary>
    private static bool IsUntouchedSince(int position, SyntaxNode use, string name)
    {
        if (position > use.SpanStart)
        {
            return false;
        }

        var roundBoth = use.FirstAncestorOrSelf<SyntaxNode>(outer => outer.SpanStart < position);
        if (roundBoth is not (BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax))
        {
            return false;
        }

        return !roundBoth
            .DescendantNodes(TextSpan.FromBounds(position, use.SpanStart))
            .OfType<IdentifierNameSyntax>()
            .Where(mention => mention.SpanStart >= position && mention.Identifier.ValueText == name)
            .Any(mention => mention.Writer() is not null);
    }
}
