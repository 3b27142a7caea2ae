using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using MagicFrames.CompilerServices;
using MagicFrames.Explaining;

namespace MagicFrames.Capturing;

/// <summary>
/// The captures of one exception. A cached task or <see cref="Lazy{T}"/> throws the same object to each of its users, and
/// the runtime then winds its stack trace back. The captures go back with it, so that none is shown under a later call.
/// </summary>
internal sealed class CaptureLog
{
    /// <summary>Measuring a trace costs as much as it is long, so a runaway async recursion is followed only this far.</summary>
    private const int LongestTrace = 1000;

    private static readonly ConditionalWeakTable<Exception, CaptureLog> ByException = [];

    private readonly List<Capture> captures = [];

    /// <summary>How many captures there were when the trace had a length, in rising order.</summary>
    private List<(int TraceLength, int Captures)>? marks;

    /// <summary>The places of captures that were dropped before their throw went any further. A failed task may still hold each one's trace.</summary>
    private HashSet<Capture.Place>? setAside;
    private int sharedCaptures = int.MaxValue;
    private int throws;
    private bool hasNewTrace;

    static CaptureLog()
    {
        // The event would keep a plug-in's own copy of this library from unloading.
        if (!typeof(CaptureLog).IsCollectible)
        {
            AppDomain.CurrentDomain.FirstChanceException += OnThrow;
        }
    }

    public bool IsFull => captures.Count >= CapturedFrames.Limit;

    public static CaptureLog Of(Exception exception) => ByException.GetOrAdd(exception, static _ => new CaptureLog());

    public static IReadOnlyList<Frame> FramesOf(Exception exception) =>
        [.. CapturesOf(exception).Select(capture => capture.Frame)];

    /// <summary>The exception's captures, innermost first.</summary>
    public static IReadOnlyList<Capture> CapturesOf(Exception exception)
    {
        if (!ByException.TryGetValue(exception, out var log))
        {
            return [];
        }

        lock (log.captures)
        {
            return [.. log.captures];
        }
    }

    /// <summary>Why the statement of the exception's first capture threw, if that is known.</summary>
    public static Cause? CauseOf(Exception exception) =>
        ByException.TryGetValue(exception, out var log) ? log.FirstCause : null;

    private Cause? FirstCause { get; set; }

    /// <summary>Adds a capture, unless its run of its method has one here already. Gives the one that stands.</summary>
    public Capture Add(Exception exception, Capture capture, Capture? earlierInTheRun)
    {
        Capture? previous;
        lock (captures)
        {
            // 'throw e;' in a handler adds to the story. The same throw run again begins a new one.
            if (hasNewTrace && captures is [var first, ..] && first.Where == capture.Where)
            {
                captures.Clear();
            }

            hasNewTrace = false;
            if (earlierInTheRun is not null && captures.Contains(earlierInTheRun))
            {
                return earlierInTheRun;
            }

            // A run that meets the exception again had handled it, so no task holds that trace.
            if (earlierInTheRun is not null)
            {
                setAside?.Remove(earlierInTheRun.Where);
            }

            if (captures.Count == 0 && throws != 1)
            {
                marks = [(new StackTrace(exception, fNeedFileInfo: false).FrameCount - 1, 0)];
            }

            if (IsFull)
            {
                return capture;
            }

            previous = captures.LastOrDefault();
            captures.Add(capture);
        }

        capture.TakeSnapshot(previous);
        return capture;
    }

    private static void OnThrow(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        // For these, an allocation or a call that failed here would come straight back.
        if (thrown.Exception is OutOfMemoryException or InsufficientExecutionStackException)
        {
            return;
        }

        try
        {
            Of(thrown.Exception).NoteThrow(thrown.Exception);
        }
        catch (Exception)
        {
            // An exception that left this event would end the process, and all that is at stake is a stale frame.
        }
    }

    private void NoteThrow(Exception exception)
    {
        throws += throws < 2 ? 1 : 0;
        if (captures.Count == 0 || (IsFull && marks is [.., { TraceLength: > LongestTrace }]))
        {
            return;
        }

        var trace = new StackTrace(exception, fNeedFileInfo: false);
        var isRestored =
            trace.GetFrame(trace.FrameCount - 1) is { } last
            && DiagnosticMethodInfo.Create(last)?.DeclaringTypeName == typeof(ExceptionDispatchInfo).FullName;
        var length = trace.FrameCount - (isRestored ? 1 : 0);
        lock (captures)
        {
            // On its way out a trace only grows, so one that is no longer than at a mark has gone back there.
            marks ??= [];
            hasNewTrace = !isRestored && length <= 1;
            var reached = marks.FindIndex(mark => mark.TraceLength >= length);
            var kept =
                !isRestored ? captures.Count
                : length == 0 ? 0
                : reached >= 0 ? Math.Min(captures.Count, marks[reached].Captures)
                : MayBeAnothers(trace) ? Math.Min(captures.Count, sharedCaptures)
                : captures.Count;
            Drop(kept, hasGoneOn: marks is [.., var newest] && newest.Captures == captures.Count);
            marks.RemoveAll(mark => mark.TraceLength >= length);
            marks.Add((length, kept));
        }
    }

    /// <summary>Whether a restored trace may be that of a user whose captures were set aside. No values are better than another's.</summary>
    private bool MayBeAnothers(StackTrace trace) =>
        setAside is not null
        && captures is [.., var last]
        && (
            setAside.Contains(last.Where)
            || !trace
                .GetFrames()
                .Select(DiagnosticMethodInfo.Create)
                .Any(method =>
                    $"{method?.DeclaringTypeName}.{method?.Name}".Contains(
                        last.Frame.Site.Member,
                        StringComparison.Ordinal
                    )
                )
        );

    private void Drop(int kept, bool hasGoneOn)
    {
        if (kept == captures.Count)
        {
            return;
        }

        if (!hasGoneOn)
        {
            (setAside ??= []).Add(captures[^1].Where);
        }

        sharedCaptures = Math.Min(sharedCaptures, kept);
        captures.RemoveRange(kept, captures.Count - kept);
    }
}
