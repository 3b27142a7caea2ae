using MagicFrames.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>A capture, and how its exception stood when it was taken.</summary>
/// <param name="Capture">The capture.</param>
/// <param name="TraceLength">How many frames the trace had.</param>
/// <param name="Thread">The thread that took it.</param>
/// <param name="Stamp">What was left on the exception to recognise it by, if that was known to be shared.</param>
internal readonly record struct LogEntry(Capture Capture, int TraceLength, int Thread, object? Stamp);

/// <summary>
/// Says how many of an exception's captures belong to the throw that is now under way. A cached task or a
/// <see cref="Lazy{T}"/> throws one object to each of its users, and none may see another's values.
/// </summary>
/// <remarks>
/// On its way out a trace only grows, and for the next user the runtime cuts it back. So a capture stands while the
/// trace still begins with the frames that it was taken under. Once a trace has been cut, the exception is known to be
/// shared, and equal frames prove nothing: two users can fail in the same method. From then on a capture past the part
/// that all users have in common stands only on its own thread, and only in the same throw or by its stamp.
/// </remarks>
internal sealed class SharedExceptionRule
{
    private const int NotShared = int.MaxValue;

    /// <summary>How many captures every user has had in common: those of the first failure.</summary>
    private int common = NotShared;

    /// <summary>The trace when a filter last saw it. Each capture was taken under a beginning of it.</summary>
    public ThrowTrace? Last { get; private set; }

    public bool IsShared => common != NotShared;

    /// <summary>How many captures stand when a filter meets the exception.</summary>
    public int StandingAtAFilter(List<LogEntry> entries, ThrowTrace now)
    {
        if (Last is not { } last || last.IsStillIn(now.Buffer))
        {
            return entries.Count;
        }

        // The filter's own frame is a new one, so a capture that was taken at that length or more is an earlier user's.
        var length = Math.Min(now.LengthInCommonWith(last), now.Length - 1);

        // A throw stays on its thread. Frames since the last restore were added by a thread that is throwing it too.
        if (last.Thread != now.Thread)
        {
            length = Math.Min(length, now.RestoredLength);
        }

        return Vouched(entries, TakenWithin(entries, length), now);
    }

    /// <summary>
    /// How many captures to show. Code without capture may have thrown the exception since the last filter.
    /// </summary>
    public int StandingForAReader(List<LogEntry> entries, ThrowTrace now)
    {
        if (Last is not { } last)
        {
            return 0;
        }

        var count = last.IsStillIn(now.Buffer)
            ? entries.Count
            : Vouched(entries, TakenWithin(entries, now.LengthInCommonWith(last)), now);

        // The exception went no further than an async method, into its task. The reader may hold another user's task.
        var isInATask =
            count > common
            && entries[count - 1] is { Capture.HasLeftItsMethod: true } newest
            && newest.TraceLength == now.Length;
        return isInATask ? common : count;
    }

    /// <summary>
    /// Whether a run that has met the exception before is passing it on, though the trace has not grown. If not, it has
    /// met the exception anew, perhaps for another user.
    /// </summary>
    public bool IsPassedOn(Capture again, ThrowTrace now)
    {
        // 'throw e;' starts a new trace. The same statement run again gives the same one as before.
        if (!now.HasSamePlaces(Last!.Value))
        {
            return now.Length == 1;
        }

        // With no buffer to tell a throw by, only the method's outermost filter is known to follow an inner one.
        return now.Buffer is null && again.HasLeftItsMethod;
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

        return count;
    }

    private static bool IsStampedOnThisThread(LogEntry entry, ThrowTrace now) =>
        entry.Stamp is not null && ReferenceEquals(entry.Stamp, now.Stamp) && entry.Thread == now.Thread;
}
