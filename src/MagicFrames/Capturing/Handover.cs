namespace MagicFrames.Capturing;

/// <summary>
/// Says which captures a method may take over, by evidence other than the trace. Threads that rethrow one exception at
/// the same moment write one trace, in which each user seems to have awaited the other.
/// </summary>
/// <param name="entries">The captures so far.</param>
/// <param name="common">How many of them can be of the first failure, at most.</param>
/// <param name="arrival">The exception at the method.</param>
/// <param name="now">The trace as the method's filter finds it.</param>
internal sealed class Handover(List<LogEntry> entries, int common, Arrival arrival, ThrowTrace now)
{
    private int? ofTheFirstFailure;

    private int OfTheFirstFailure =>
        ofTheFirstFailure ??= new FirstFailure(arrival.Exception).CountAmong(entries, Math.Min(entries.Count, common));

    private HashSet<object> AwaitedTraces => field ??= SavedTraces.OfTasksNamedBy(arrival.Capture);

    /// <summary>
    /// Of the first <paramref name="count"/> captures, how many come before one that is plainly another user's: from
    /// the same statement on another thread, or from another request and not of the first failure.
    /// </summary>
    public int BeforeAnotherUsers(int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (IsATwin(entries[i]) || (entries[i].IsOfAnotherRequest(now) && i >= OfTheFirstFailure))
            {
                return i;
            }
        }

        return count;
    }

    /// <summary>Of the first <paramref name="count"/> captures, how many this user may surely see.</summary>
    /// <param name="count">How many fit the trace.</param>
    /// <param name="trusted">How many need no more proof than that.</param>
    public int SurelyOwn(int count, int trusted)
    {
        if (count <= trusted)
        {
            return count;
        }

        // A capture vouches for those before it, which it has taken over in the same way.
        var own = Math.Max(trusted, entries.FindLastIndex(count - 1, IsOwn) + 1);
        return own == count ? count : Math.Clamp(OfTheFirstFailure, own, count);
    }

    private bool IsATwin(LogEntry entry) =>
        entry.Thread != now.Thread
        && arrival.EarlierInTheRun is null
        && entry.Capture.Where == arrival.Capture.Where
        && !arrival.Capture.Point.AwaitsItsOwnFunction;

    private bool IsOwn(LogEntry entry) =>
        entry.Capture == arrival.EarlierInTheRun
        || entry.IsOfTheRequestOf(now)
        || arrival.Capture.Point.MayAwait(entry.Capture.Point.Function)
        || (entry.Throw is { IsSecondHand: false, Buffer: { } trace } && AwaitedTraces.Contains(trace));
}
