using MagicFrames.CompilerServices;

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
    /// <param name="entries">The captures so far.</param>
    /// <param name="now">The trace as the filter finds it.</param>
    /// <param name="newRun">The filter's capture, unless its run of its method has met the exception before.</param>
    public int StandingAtAFilter(List<LogEntry> entries, ThrowTrace now, Capture? newRun)
    {
        // A filter finds a saved trace only if another thread has just put it back, in place of this throw's.
        if (Last is not { } last || (last.GoesOnIn(now) && !ExceptionFields.IsSaved(now.Buffer)))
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

        var count = Math.Min(TakenWithin(entries, length), BeforeAnotherUsers(entries, now, newRun));
        return Vouched(entries, count, now);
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
    /// Whether a run that has met the exception before is passing it on, though the trace has not grown. If not, it has
    /// met the exception anew, perhaps for another user.
    /// </summary>
    public bool IsPassedOn(Capture again, ThrowTrace now)
    {
        // 'throw e;' starts a new trace. The same statement run again gives the same one as before.
        if (now.CodeHash() != Last!.CodeHash())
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

    /// <summary>
    /// Threads that throw one exception at the same moment write one trace, in which each user seems to have called the
    /// other. What gives that away is a capture from another request, or from the same statement on another thread.
    /// </summary>
    private static int BeforeAnotherUsers(List<LogEntry> entries, ThrowTrace now, Capture? newRun)
    {
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            var isATwin = entry.Thread != now.Thread && entry.Capture.Where == newRun?.Where && !CallsItself(newRun);
            if (isATwin || (entry.IsOfAnotherRequest(now) && !IsOfTheFirstThrow(entries, i)))
            {
                return i;
            }
        }

        return entries.Count;
    }

    /// <summary>The runtime's mark of a rethrow can be lost when threads collide, so the stack must agree.</summary>
    private static bool IsOfTheFirstThrow(List<LogEntry> entries, int index) =>
        entries[index].Throw.RestoredLength == 0 && (index == 0 || entries[index].IsFurtherOutThan(entries[index - 1]));

    /// <summary>After a dot, the function's name is as likely to be another object's method.</summary>
    private static bool CallsItself(Capture capture)
    {
        var name = capture.Point.Function.Member;
        var statement = capture.Point.Statement ?? "";
        return statement.Split(' ', '(', ')', ',', '<', '\n', '\t').Contains(name);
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
