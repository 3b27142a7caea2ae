using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>Decides which parts of a function get a <c>try</c> with a filter, and puts those in.</summary>
internal sealed class FilterPlacer(InstrumentingJob job, CaptureFilters filters)
{
    private const string NoFilterRoundYield =
        "no exception filter may go round a 'yield'. Move the expression to a statement of its own";

    private readonly HashSet<SyntaxNode> enclosed = [];

    /// <summary>Gives whether every part that may throw is inside a filter.</summary>
    /// <param name="iterator">For an iterator, the parts that need a filter each.</param>
    /// <param name="innerScopes">The scopes that have a variable which only a filter inside them can name.</param>
    public bool Place(IteratorFilters? iterator, IEnumerable<SyntaxNode> innerScopes)
    {
        var isWhole = true;
        if (iterator is null)
        {
            job.WrapBody("try {", "} " + filters.Closing(job.Function.Body, isUnderAHandler: false));
        }
        else
        {
            isWhole = PlaceInIterator(iterator);
        }

        // A handler may end the exception here, or read its frames, so the note must be complete before it runs.
        foreach (var handled in job.Function.Nodes.SelectMany(CodeUnderAHandler))
        {
            Enclose(handled, ClosingUnderAHandler);
        }

        var canEncloseAll = true;
        foreach (var declaration in job.Function.Nodes.OfType<LocalDeclarationStatementSyntax>())
        {
            canEncloseAll &= !CaptureFilters.AwaitsOnTheWayOut(declaration) || TryEncloseTheRestOfItsBlock(declaration);
        }

        // Where the compiler's handler could get no filter inside it, each scope completes the note itself.
        foreach (var scope in innerScopes)
        {
            Enclose(scope, canEncloseAll ? filters.Adding : ClosingUnderAHandler);
        }

        return isWhole;
    }

    /// <summary>The code whose exceptions a statement catches, as written or as the compiler lowers it.</summary>
    private static IEnumerable<StatementSyntax> CodeUnderAHandler(SyntaxNode node)
    {
        var compilerCatches = CaptureFilters.AwaitsOnTheWayOut(node);
        return node switch
        {
            TryStatementSyntax attempt when compilerCatches => [attempt.Block, .. attempt.Catches.Select(c => c.Block)],
            TryStatementSyntax { Catches.Count: > 0 } attempt => [attempt.Block],
            StatementSyntax statement when compilerCatches => statement.InnerStatements(),
            _ => [],
        };
    }

    private bool PlaceInIterator(IteratorFilters iterator)
    {
        foreach (var statement in iterator.Statements)
        {
            Enclose(statement, ClosingInAnIterator);
        }

        var isWhole = true;
        foreach (var statement in iterator.Headers)
        {
            if (!job.Headers.TryAdd(statement, () => ClosingInAnIterator(statement)))
            {
                job.ReportLeftAlone(statement, "this part of an iterator", NoFilterRoundYield);
                isWhole = false;
            }
        }

        return isWhole;
    }

    private string ClosingUnderAHandler(SyntaxNode code) => filters.Closing(code, isUnderAHandler: true);

    private string ClosingInAnIterator(SyntaxNode statement)
    {
        var around = statement.Ancestors().TakeWhile(node => node != job.Function.Syntax);
        return filters.Closing(statement, isUnderAHandler: around.Any(HasAHandler));
    }

    private static bool HasAHandler(SyntaxNode node) =>
        CodeUnderAHandler(node).Any() || node.UsingDeclarations().Any(CaptureFilters.AwaitsOnTheWayOut);

    /// <summary>The rest of the block after <c>await using var</c> is inside a handler of the compiler's.</summary>
    private bool TryEncloseTheRestOfItsBlock(StatementSyntax declaration)
    {
        if (declaration.Container() is not { } block || block.HasYieldReturn())
        {
            return false;
        }

        // Braces would hide a label or a local function from the code before them.
        var rest = block.Statements().Where(statement => statement.SpanStart >= declaration.Span.End).ToArray();
        if (Array.Exists(rest, statement => statement is LabeledStatementSyntax or LocalFunctionStatementSyntax))
        {
            return false;
        }

        if (rest.Length > 0)
        {
            var span = TextSpan.FromBounds(rest[0].SpanStart, block.ContentSpan().End);
            var after = BlockEndings.Hidden(block, "} " + ClosingUnderAHandler(block));
            job.File.Edits.Wrap(span, job.Layer, Snippets.Hidden("try {"), after);
        }

        return true;
    }

    private void Enclose(SyntaxNode statement, Func<SyntaxNode, string> filter)
    {
        if (statement.HasYieldReturn() || !enclosed.Add(statement))
        {
            return;
        }

        job.Enclose(statement, filter(statement));
    }
}
