namespace MagicFrames.Capturing;

/// <summary>
/// Says how many of an exception's captures belong to the throw that is now under way. A cached task or a
/// <see cref="Lazy{T}"/> throws one object to each of its users, and none may see another's values.
/// </summary>
/// <remarks>
/// On its way out a trace only grows, and for the next user the runtime cuts it back. So a capture stands while the
/// trace still begins with the frames that it was taken under. Once a trace has been cut, the exception is known to be
/// shared, and equal frames prove nothing: two users can fail in the same method. From then on a capture past the part
/// that all users have in common stands only on its own thread, and only in the same throw or by its stamp.
/// <see cref="Handover"/> decides where threads may have mixed their traces, and <see cref="StackWitness"/> checks a
/// trace that one thread seems to have written alone.
/// </remarks>
internal sealed class SharedExceptionRule
{
    private const int NotShared = int.MaxValue;

    private readonly StackWitness witness = new();

    /// <summary>How many captures every user has had in common: those of the first failure.</summary>
    private int common = NotShared;

    /// <summary>The trace when a filter last saw it. Each capture was taken under a beginning of it.</summary>
    public ThrowTrace? Last { get; private set; }

    public bool WasReadSinceTheLastFilter { get; set; }

    public bool IsShared => common != NotShared;

    /// <summary>Whether captures were dropped only because nothing vouched for them.</summary>
    public bool HasDroppedInDoubt { get; private set; }

    /// <summary>How many captures stand when a filter meets the exception.</summary>
    /// <param name="entries">The captures so far.</param>
    /// <param name="now">The trace as the filter finds it.</param>
    /// <param name="arrival">The filter's capture.</param>
    public int StandingAtAFilter(List<LogEntry> entries, ThrowTrace now, Arrival arrival)
    {
        if (Last is not { } last || (last.GoesOnIn(now) && !now.IsSecondHand))
        {
            return entries.Count;
        }

        var handover = new Handover(entries, common, arrival, now);
        var fitting = Vouched(entries, handover.BeforeAnotherUsers(TakenWithin(entries, LengthKept(last, now))), now);

        // Past the part that the users have in common, or where threads may have collided, the trace is no proof.
        var mayHaveCollided = fitting > 0 && MayHaveCollided(entries, fitting, now);
        var isTraceTrue = !mayHaveCollided && IsBorneOut(entries, fitting, handover, arrival, now);
        var own = handover.SurelyOwn(fitting, trusted: isTraceTrue ? common : 0);
        HasDroppedInDoubt |= own < fitting;
        return own;
    }

    /// <summary>
    /// How many captures to show. Code without capture may have thrown the exception since the last filter.
    /// </summary>
    public int StandingForAReader(List<LogEntry> entries, Exception exception)
    {
        var now = new ThrowTrace(exception);
        var count = FittingForAReader(entries, now);
        if (count == 0 || witness.IsFirstFailure || !entries[count - 1].IsOfAnotherRequest(now))
        {
            return count;
        }

        // The reader may be a user that met no captured method, and so left no sign that the exception is shared.
        var forAnyone = new FirstFailure(exception).CountAmong(entries, count);
        HasDroppedInDoubt |= forAnyone < count;
        return forAnyone;
    }

    /// <summary>Records that a filter has seen a trace, and kept some of the captures.</summary>
    public void Saw(ThrowTrace now, int kept, int had)
    {
        Last = now;
        if (kept < had)
        {
            common = Math.Min(common, kept);
        }
    }

    /// <summary>Records that a capture is about to be added after some others.</summary>
    public void Adding(int earlier)
    {
        // A handler that is inlined into the method, such as Lazy's, has saved the trace with the method's frame in it.
        // Or another thread has just replaced or cleared the trace. Either way, the capture is not for other users.
        if (Last!.IsSecondHand || Last.Length == 0)
        {
            common = Math.Min(common, earlier);
        }
    }

    /// <summary>Records that a capture has been added.</summary>
    public void Added(List<LogEntry> entries) => witness.Added(entries, common);

    private int FittingForAReader(List<LogEntry> entries, ThrowTrace now)
    {
        if (Last is not { } last)
        {
            return 0;
        }

        var count = last.GoesOnIn(now)
            ? entries.Count
            : Vouched(entries, TakenWithin(entries, now.LengthInCommonWith(last)), now);
        if (count <= common)
        {
            return count;
        }

        // The exception went no further than an async method, into its task. The reader may hold another user's task.
        var newest = entries[count - 1];
        var isInATask = newest.Capture.HasLeftItsMethod && newest.TraceLength == now.Length;
        return isInATask || newest.IsOfAnotherRequest(now) ? common : count;
    }

    /// <summary>
    /// Whether a trace that this thread seems to have written alone is true. Each test is slower than the one before.
    /// </summary>
    private bool IsBorneOut(List<LogEntry> entries, int fitting, Handover handover, Arrival arrival, ThrowTrace now)
    {
        var count = Math.Min(fitting, common);
        if (count == 0 || !MayHaveBeenRethrown(entries[count - 1], arrival, now))
        {
            return true;
        }

        return StackWitness.HasProved(entries[count - 1], now)
            || handover.SurelyOwn(fitting, trusted: 0) >= count
            || witness.Proves(entries, count, arrival, now);
    }

    /// <summary>
    /// Mono has no buffer, and WebAssembly no second thread. Native AOT moves a growing trace to a new buffer, which
    /// looks like a rethrow.
    /// </summary>
    private static bool MayHaveBeenRethrown(LogEntry from, Arrival arrival, ThrowTrace now) =>
        ExceptionFields.CanReadTraces
        || (now.Buffer is not null && (from.Capture.Point.Function.MayBeAwaited || arrival.Capture.Point.Waits));

    /// <summary>Whether captures may fit the trace only because another thread has written to it.</summary>
    private bool MayHaveCollided(List<LogEntry> entries, int fitting, ThrowTrace now)
    {
        if (Last!.Thread != now.Thread || entries[fitting - 1].MayBeMergedInto(now))
        {
            return true;
        }

        // Mono has no buffer, so each of its filters comes here, also in the middle of a throw.
        if (now.Buffer is null)
        {
            return false;
        }

        // A cut shows that there is another user. Whoever has read the frames has caught the exception, and the thread
        // may have gone on to its next user.
        return fitting < entries.Count || WasReadSinceTheLastFilter || Last.WasCopiedInto(now);
    }

    /// <summary>How many frames of the last trace can have led to a filter.</summary>
    private static int LengthKept(ThrowTrace last, ThrowTrace now)
    {
        var length = now.LengthInCommonWith(last);
        if (now.IsSecondHand && ExceptionFields.IsSaved(now.Buffer))
        {
            // Nothing has been added to it, so it does not have the filter's own frame.
            return length;
        }

        // The filter's own frame is a new one, so a capture that was taken at that length or more is an earlier user's.
        length = Math.Min(length, now.Length - 1);

        // A throw stays on its thread. Frames since the last restore were added by a thread that is throwing it too.
        return last.Thread == now.Thread ? length : Math.Min(length, now.RestoredLength);
    }

    private static int TakenWithin(List<LogEntry> entries, int traceLength)
    {
        var count = entries.Count;
        while (count > 0 && entries[count - 1].TraceLength > traceLength)
        {
            count--;
        }

        return count;
    }

    /// <summary>Of captures whose frames fit the trace, how many are surely this user's.</summary>
    private int Vouched(List<LogEntry> entries, int count, ThrowTrace now)
    {
        while (count > common && !IsStampedOnThisThread(entries[count - 1], now))
        {
            count--;
        }

        // Another user's task can have saved this stamp in a collision, and be awaited later on this thread.
        var isOwn =
            count <= common
            || entries[count - 1].IsOfTheRequestOf(now)
            || witness.IsStillAtWorkFor(entries, count, now);
        return isOwn ? count : common;
    }

    private static bool IsStampedOnThisThread(LogEntry entry, ThrowTrace now) =>
        entry.Stamp is not null && ReferenceEquals(entry.Stamp, now.Stamp) && entry.Thread == now.Thread;
}
