using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Instruments a function to note its variables on an exception. It does so from exception filters that never accept:
/// they run before any <c>finally</c>, and leave the exception's path and its stack trace as they were.
/// </summary>
internal sealed class CaptureWriter(
    FileContext file,
    Function function,
    AppliedAttribute? applied,
    InstrumentingJob job
)
{
    /// <summary>A filter names each variable in one chain of calls, which the compiler binds by recursion.</summary>
    private const int MaxVariables = 256;

    private readonly CaptureNotes notes = new(file, function, true, null);
    private readonly HashSet<SyntaxNode> enclosed = [];

    public static void Write(InstrumentingJob job) =>
        new CaptureWriter(job.File, job.Function, job.Applied, job).Write();

    private void Write()
    {
        var coverage = applied is null ? new CaptureCoverage() : file.Coverage;
        if (
            !function.Nodes.Any(node =>
                (node is StatementSyntax || node == function.Expression) && function.Throws.MayThrow(node)
            )
        )
        {
            coverage.CannotThrow++;
            return;
        }

        if (function.Locals.Count > MaxVariables)
        {
            applied?.ReportLeftAlone(
                file,
                function.Syntax,
                $"'{function.MemberName}'",
                $"it has more than {MaxVariables} locals. Split it"
            );
            coverage.LeftAlone++;
            return;
        }

        var marker = new PointWriter(file, function, notes);
        var iterator = function.IsIterator ? IteratorFilters.For(job) : null;
        HashSet<CapturedVariable> fresh = [];
        if (function.Expression is { } body)
        {
            var assignments = marker.Arrive(Moment.Before(body), fresh);
            notes.Later(() => file.Edits.Wrap(body.Span, Layer.BeforeStatement, PointWriter.Statements(assignments())));
            marker.MarkBranches(body, fresh);
        }

        foreach (var statement in function.Body.Statements())
        {
            marker.Visit(statement, fresh);
        }

        iterator?.Statements.ForEach(Close);
        var unguarded = iterator?.Headers.FindAll(header => !job.Headers.TryAdd(header, () => notes.Closing(header)));
        if (notes.PointCount > 0)
        {
            WriteFilters();
            notes.Finish();
        }

        unguarded?.ForEach(code =>
            applied?.ReportLeftAlone(
                file,
                code,
                "this part of an iterator",
                "no exception filter may go round a 'yield'. Move the expression to a statement of its own"
            )
        );
        _ = unguarded?.Count > 0 ? coverage.Partial++ : coverage.Whole++;
    }

    private void WriteFilters()
    {
        if (!function.IsIterator)
        {
            notes.Later(() =>
                file.Bodies.Wrap(function, Layer.CaptureRegion, "try {", "} " + notes.Closing(function.Body))
            );
        }

        if (applied is null)
        {
            return;
        }

        // A handler, the user's or the compiler's, may end the exception here or read its frames, so the note must be complete before it.
        foreach (
            var node in function.Nodes.Where(node =>
                node is TryStatementSyntax { Catches.Count: > 0 } || CaptureNotes.AwaitsOnTheWayOut(node)
            )
        )
        {
            var handled = node switch
            {
                TryStatementSyntax attempt =>
                [
                    attempt.Block,
                    .. CaptureNotes.AwaitsOnTheWayOut(attempt) ? attempt.Catches.Select(clause => clause.Block) : [],
                ],
                LocalDeclarationStatementSyntax => [],
                _ => ((StatementSyntax)node).InnerStatements(),
            };
            handled.Where(statement => !statement.HasYieldReturn()).ToList().ForEach(Close);
        }

        // Nothing can go inside the handler of an 'await using' declaration, so there each scope completes the note itself.
        var closesEverywhere = function.Nodes.Any(node =>
            node is LocalDeclarationStatementSyntax && CaptureNotes.AwaitsOnTheWayOut(node)
        );
        foreach (var scope in notes.InnerScopes.Where(scope => !scope.HasYieldReturn()).ToArray())
        {
            Enclose(scope, closesEverywhere ? notes.Closing : notes.Adding);
        }
    }

    private void Close(SyntaxNode statement) => Enclose(statement, notes.Closing);

    private void Enclose(SyntaxNode statement, Func<SyntaxNode, string> filter)
    {
        if (enclosed.Add(statement))
        {
            var span = statement is BlockSyntax ? statement.ContentSpan() : statement.Span;
            notes.Later(() =>
                file.Edits.Wrap(
                    span,
                    Layer.CaptureRegion,
                    Snippets.Hidden("try {"),
                    BlockEndings.Hidden(statement, "} " + filter(statement))
                )
            );
        }
    }
}
