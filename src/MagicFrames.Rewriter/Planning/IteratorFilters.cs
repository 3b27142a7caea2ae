using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Planning;

/// <summary>Where the filters of one feature go in an iterator.</summary>
/// <param name="Statements">Statements with no <c>yield return</c>, which a <c>try</c> can go round.</param>
/// <param name="Headers">Statements that must be taken apart, so that one goes round their own expressions.</param>
internal sealed record IteratorFilters(List<StatementSyntax> Statements, List<StatementSyntax> Headers)
{
    /// <summary>
    /// C# allows no <c>yield return</c> in a <c>try</c> that has a filter. So no one filter can go round an iterator's
    /// body, and each part that may throw needs its own.
    /// </summary>
    public static IteratorFilters For(InstrumentingJob job)
    {
        var filters = new IteratorFilters([], []);
        foreach (var statement in job.Function.Body.Statements())
        {
            filters.Add(statement, job);
        }

        return filters;
    }

    private void Add(StatementSyntax statement, InstrumentingJob job)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var throws = job.Function.Throws;
        if (!statement.HasYieldReturn())
        {
            if (!throws.MayThrowAnywhereIn(statement))
            {
                return;
            }

            if (statement is not LabeledStatementSyntax && job.File.Hoister.TryHoistOutOf(statement))
            {
                Statements.Add(statement);
                return;
            }
        }

        if (throws.MayThrow(statement))
        {
            Headers.Add(statement);
        }

        foreach (var inner in statement.InnerStatements())
        {
            Add(inner, job);
        }
    }
}
