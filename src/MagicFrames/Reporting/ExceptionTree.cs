namespace MagicFrames.Reporting;

/// <summary>Walks inner and aggregated exceptions.</summary>
internal static class ExceptionTree
{
    /// <summary>The exception and all those inside it, each once, a cause before what it caused.</summary>
    public static IEnumerable<Exception> CausesFirst(Exception root)
    {
        var seen = new HashSet<Exception>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<(Exception Exception, bool IsOpened)>([(root, false)]);
        while (pending.TryPop(out var next))
        {
            if (next.IsOpened)
            {
                yield return next.Exception;
            }
            else if (seen.Add(next.Exception))
            {
                pending.Push((next.Exception, true));
                foreach (var cause in CausesOf(next.Exception).Reverse())
                {
                    pending.Push((cause, false));
                }
            }
        }
    }

    private static IEnumerable<Exception> CausesOf(Exception exception) =>
        exception switch
        {
            AggregateException aggregate => aggregate.InnerExceptions,
            { InnerException: { } inner } => [inner],
            _ => [],
        };
}
