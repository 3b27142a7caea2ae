using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Explaining;

namespace MagicFrames.Capturing;

/// <summary>
/// Keeps the captures of one exception, for as long as the exception lives. <see cref="SharedExceptionRule"/> says
/// which of them belong to the present throw.
/// </summary>
internal sealed class CaptureLog
{
    /// <summary>Where reading a trace is slow, a runaway recursion is followed only this far.</summary>
    private const int LongestSlowTrace = 1000;

    /// <summary>Room for this many captures spares most logs from growing.</summary>
    private const int UsualDepth = 12;

    private static readonly ConditionalWeakTable<Exception, CaptureLog> ByException = [];

    private readonly List<LogEntry> entries = new(UsualDepth);
    private readonly SharedExceptionRule rule = new();

    /// <summary>The cause of the first throw, and the capture without which it is not shown.</summary>
    private Explained? explained;

    public static CaptureLog Of(Exception exception) =>
        ByException.TryGetValue(exception, out var log) ? log : ByException.GetOrAdd(exception, new CaptureLog());

    public static IReadOnlyList<Frame> FramesOf(Exception exception) =>
        [.. CapturesOf(exception).Select(capture => capture.Frame)];

    /// <summary>The exception's captures, innermost first.</summary>
    public static IReadOnlyList<Capture> CapturesOf(Exception exception) =>
        ByException.TryGetValue(exception, out var log) ? log.Standing(exception) : [];

    /// <summary>Why the statement of the exception's first capture threw, if that is known.</summary>
    public static Cause? CauseOf(Exception exception)
    {
        if (!ByException.TryGetValue(exception, out var log) || log.explained is not var (capture, cause))
        {
            return null;
        }

        return log.Standing(exception).FirstOrDefault() == capture ? cause : null;
    }

    /// <summary>
    /// Whether another capture would be kept. A full log gets room when the exception goes to a new user.
    /// </summary>
    public bool HasRoom(Exception exception)
    {
        if (entries.Count < CapturedFrames.Limit)
        {
            return true;
        }

        lock (entries)
        {
            var last = rule.Last!;
            var isTooLong = last.Length > LongestSlowTrace && !ExceptionFields.CanReadTraces;
            if (!isTooLong && !last.IsStillIn(ExceptionFields.TraceBufferOf(exception)))
            {
                var now = new ThrowTrace(exception);
                KeepOnly(rule.StandingAtAFilter(entries, now, newRun: null), now);
            }

            return entries.Count < CapturedFrames.Limit;
        }
    }

    /// <summary>Adds a capture, unless its run of its method has one here already. Gives the one that stands.</summary>
    public Capture Add(Exception exception, Capture capture, Capture? earlierInTheRun)
    {
        bool isFirstEver;
        Capture? previous;
        long traceHash;
        lock (entries)
        {
            isFirstEver = rule.Last is null;
            if (rule.Last?.TryCatchUp(exception) != true)
            {
                DropOtherUsers(new ThrowTrace(exception), capture, earlierInTheRun);
            }

            var now = rule.Last!;
            traceHash = isFirstEver ? now.CodeHash() : 0;
            if (earlierInTheRun is not null && IndexOf(earlierInTheRun) >= 0)
            {
                return earlierInTheRun;
            }

            if (entries.Count == CapturedFrames.Limit)
            {
                return capture;
            }

            previous = entries.Count > 0 ? entries[^1].Capture : null;
            var stamp = rule.IsShared ? ExceptionFields.Stamp(exception) : null;
            entries.Add(new LogEntry(capture, now, now.Length, stamp));
        }

        if (isFirstEver && CauseFinder.Find(exception, capture, traceHash) is { } cause)
        {
            explained = new Explained(capture, cause);
        }

        capture.TakeSnapshot(previous);
        return capture;
    }

    private Capture[] Standing(Exception exception)
    {
        lock (entries)
        {
            var count = rule.StandingForAReader(entries, new ThrowTrace(exception));
            return [.. entries.Take(count).Select(entry => entry.Capture)];
        }
    }

    private void DropOtherUsers(ThrowTrace now, Capture capture, Capture? earlierInTheRun)
    {
        var standing = rule.StandingAtAFilter(entries, now, newRun: earlierInTheRun is null ? capture : null);
        var earlier = earlierInTheRun is null ? -1 : IndexOf(earlierInTheRun);
        if (earlier >= standing && rule.IsPassedOn(capture, now))
        {
            standing = earlier + 1;
            CarryOver(standing, now);
        }

        KeepOnly(standing, now);
    }

    private int IndexOf(Capture capture) => entries.FindIndex(entry => entry.Capture == capture);

    private void KeepOnly(int count, ThrowTrace now)
    {
        rule.Saw(now, count, entries.Count);
        entries.RemoveRange(count, entries.Count - count);
    }

    /// <summary>Lets captures stand under a trace that no longer has their frames.</summary>
    private void CarryOver(int count, ThrowTrace now)
    {
        for (var i = 0; i < count; i++)
        {
            entries[i] = entries[i] with { TraceLength = Math.Min(entries[i].TraceLength, now.Length) };
        }
    }

    private sealed record Explained(Capture Capture, Cause Cause);
}
