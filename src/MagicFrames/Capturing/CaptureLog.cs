using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Explaining;

namespace MagicFrames.Capturing;

/// <summary>
/// Keeps the captures of one exception, for as long as the exception lives. <see cref="SharedExceptionRule"/> says
/// which of them belong to the present throw.
/// </summary>
internal sealed class CaptureLog(Exception exception)
{
    /// <summary>Where reading a trace is slow, a runaway recursion is followed only this far.</summary>
    private const int LongestSlowTrace = 1000;

    /// <summary>Room for this many captures spares most logs from growing.</summary>
    private const int UsualDepth = 12;

    private static readonly WeakTable<Exception, CaptureLog> ByException = new(owner => new CaptureLog(owner));

    /// <summary>Each filter of a throw asks for the same log, and this spares all but the first a search.</summary>
    [ThreadStatic]
    private static WeakReference<CaptureLog?>? lastUsed;

    private readonly List<LogEntry> entries = new(UsualDepth);
    private readonly SharedExceptionRule rule = new();

    /// <summary>What the last filter noted, whether or not that was kept.</summary>
    private Capture? newest;

    /// <summary>The cause of the first throw, and the capture without which it is not shown.</summary>
    private Explained? explained;

    public static CaptureLog Of(Exception exception)
    {
        var last = lastUsed ??= new(null);
        if (!last.TryGetTarget(out var log) || !log.IsOf(exception))
        {
            log = ByException.FindOrAdd(exception);
            last.SetTarget(log);
        }

        return log;
    }

    public static IReadOnlyList<Frame> FramesOf(Exception exception) =>
        [.. CapturesOf(exception).Select(capture => capture.Frame)];

    /// <summary>The exception's captures, innermost first.</summary>
    public static IReadOnlyList<Capture> CapturesOf(Exception exception) =>
        ByException.Find(exception)?.Standing() ?? [];

    /// <summary>Why the statement of the exception's first capture threw, if that is known.</summary>
    public static Cause? CauseOf(Exception exception)
    {
        if (ByException.Find(exception) is not { explained: var (capture, cause) } log)
        {
            return null;
        }

        return log.Standing().FirstOrDefault() == capture ? cause : null;
    }

    /// <summary>Whether frames were dropped only because nothing showed whose they are.</summary>
    public static bool LacksFramesInDoubt(Exception exception) =>
        ByException.Find(exception)?.rule.HasDroppedInDoubt == true;

    /// <summary>
    /// Whether another capture might be kept. A full log gets room when the exception goes to a new user.
    /// </summary>
    public bool MayHaveRoom()
    {
        if (entries.Count < CapturedFrames.Limit)
        {
            return true;
        }

        var last = rule.Last!;
        var isTooLong = last.Length > LongestSlowTrace && !ExceptionFields.CanReadTraces;
        return !isTooLong && !last.IsStillIn(ExceptionFields.TraceBufferOf(exception));
    }

    /// <summary>Adds a capture, unless its run of its method has one here already. Gives the one that stands.</summary>
    public Capture Add(Capture capture, Capture? earlierInTheRun)
    {
        bool isFirstEver;
        Capture? previous;
        long traceHash;
        lock (entries)
        {
            isFirstEver = rule.Last is null;
            if (rule.Last?.TryCatchUp(exception) != true)
            {
                DropOtherUsers(new ThrowTrace(exception), new Arrival(exception, capture, earlierInTheRun));
            }

            newest = capture;
            rule.WasReadSinceTheLastFilter = false;
            var now = rule.Last!;
            traceHash = isFirstEver ? now.CodeHash() : 0;
            if (earlierInTheRun is not null && IndexOf(earlierInTheRun) is >= 0 and var earlier)
            {
                // A handler that saves the exception ends the trace that a filter can catch up with.
                var hasLeftUnsaved = capture.HasLeftItsMethod && entries[earlier].Throw == now;
                entries[earlier] = entries[earlier] with { HasLeftUnsaved = hasLeftUnsaved };
                return earlierInTheRun;
            }

            if (entries.Count == CapturedFrames.Limit)
            {
                return capture;
            }

            previous = entries.Count > 0 ? entries[^1].Capture : null;
            rule.Adding(entries.Count);
            var stamp = rule.IsShared ? ExceptionFields.Stamp(exception) : null;
            entries.Add(new LogEntry(capture, now, now.Length, stamp));
            rule.Added(entries);
        }

        if (isFirstEver && CauseFinder.Find(exception, capture, traceHash) is { } cause)
        {
            explained = new Explained(capture, cause);
        }

        capture.TakeSnapshot(previous);
        return capture;
    }

    private bool IsOf(Exception other) => other == exception;

    private Capture[] Standing()
    {
        lock (entries)
        {
            rule.WasReadSinceTheLastFilter = true;
            var count = rule.StandingForAReader(entries, exception);
            return [.. entries.Take(count).Select(entry => entry.Capture)];
        }
    }

    private void DropOtherUsers(ThrowTrace now, Arrival arrival)
    {
        var standing = rule.StandingAtAFilter(entries, now, arrival);
        var earlier = arrival.EarlierInTheRun is { } noted ? IndexOf(noted) : -1;
        if (earlier >= standing && Rethrows.IsPassedOn(arrival.Capture, now, newest!, rule.Last!))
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
