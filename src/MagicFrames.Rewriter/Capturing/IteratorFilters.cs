using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using Fresh = System.Collections.Generic.HashSet<MagicFrames.Rewriter.Capturing.CapturedVariable>;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// C# allows no <c>yield return</c> in a <c>try</c> that has a filter. So in an iterator each statement without one gets a
/// filter of its own, and each statement with one gets a filter round its header.
/// </summary>
internal sealed class IteratorFilters(
    FileContext file,
    Function function,
    CaptureNotes notes,
    PointWriter marker,
    HeaderHandlers headers,
    Action<SyntaxNode> close
)
{
    /// <summary>Code that may throw and has no filter.</summary>
    public List<SyntaxNode> Unguarded { get; } = [];

    public void Visit(StatementSyntax statement, Fresh fresh)
    {
        var hasYield = statement.HasYieldReturn();
        if (!hasYield && !statement.OwnNodes().OfType<StatementSyntax>().Any(inner => function.Throws.MayThrow(inner)))
        {
            marker.VisitInside(statement, fresh, marker.Visit);
        }
        else if (
            !hasYield
            && statement is not LabeledStatementSyntax
            && file.Scopes.Leaked(statement).ToArray().All(file.Hoister.TryHoist)
        )
        {
            close(statement);
            marker.Visit(statement, fresh);
        }
        else
        {
            marker.MarkHeader(statement, fresh);
            if (function.Throws.MayThrow(statement) && !headers.TryAdd(statement, () => notes.Closing(statement)))
            {
                Unguarded.Add(statement);
            }

            marker.VisitInside(statement, fresh, Visit);
        }
    }
}
