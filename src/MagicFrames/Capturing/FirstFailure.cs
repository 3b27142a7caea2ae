using System.Diagnostics;
using MagicFrames.Basics;

namespace MagicFrames.Capturing;

/// <summary>
/// Finds the captures that any user of an exception may see: those from the throw up to the first place where it can
/// have been kept for several users. It names the frames of the trace, and so is slow.
/// </summary>
internal sealed class FirstFailure
{
    private static readonly string[] KeepingTypes =
    [
        "System.Runtime.ExceptionServices.ExceptionDispatchInfo",
        "System.Threading.Tasks.Task",
        "System.Lazy`1",
        "System.LazyHelper",
    ];

    private readonly StackFrame[] frames;
    private readonly Method[] trace;

    public FirstFailure(Exception exception)
    {
        frames = ThrowTrace.PublicFramesOf(exception);
        trace = Array.ConvertAll(frames, MethodOf);
    }

    /// <summary>How many of the first <paramref name="count"/> captures that is.</summary>
    public int CountAmong(List<LogEntry> entries, int count)
    {
        // With no rethrow after a capture, the same object has been thrown anew, and the users have nothing in common.
        var lastKeeper = Array.FindLastIndex(trace, method => method.MayKeepAnException);
        for (var i = 0; i < count; i++)
        {
            var entry = entries[i];
            if (entry.TraceLength > lastKeeper || !entry.Throw.AgreesWith(frames.AsSpan(0, entry.TraceLength)))
            {
                return i;
            }

            var isUnshared = i == 0 ? IsWhereItBegan(entry) : Follows(entry, entries[i - 1]);
            if (!isUnshared)
            {
                return i;
            }
        }

        return count;
    }

    private static Method MethodOf(StackFrame frame)
    {
        if (FrameNames.Of(frame) is not var (type, name))
        {
            return new Method(Type: null, MayKeepAnException: true);
        }

        var isAStateMachine = name == "MoveNext" && type.Contains(">d", StringComparison.Ordinal);
        return new Method(type, isAStateMachine || KeepingTypes.Contains(type));
    }

    private bool IsWhereItBegan(LogEntry entry) =>
        !entry.MayBeOfAnOlderThrow && IsOneThrow(entry, from: 0, firstInDoubt: 0);

    /// <summary>Whether the exception went from one capture to the next where nobody else could get it.</summary>
    private bool Follows(LogEntry entry, LogEntry inner)
    {
        if (entry.HadTheOnlyTaskOf(inner))
        {
            return true;
        }

        // Where a buffer does not show that it was saved, the inner method's own frame may be the one that did it.
        var from = inner.TraceLength - 1;
        return entry.FollowsUnsaved(inner) && IsOneThrow(entry, from, ExceptionFields.CanReadTraces ? from + 1 : from);
    }

    /// <summary>Whether one throw took the exception from a frame of the trace to a capture.</summary>
    /// <param name="entry">The capture.</param>
    /// <param name="from">The frame's index.</param>
    /// <param name="firstInDoubt">The first frame that may have kept the exception.</param>
    private bool IsOneThrow(LogEntry entry, int from, int firstInDoubt)
    {
        var own = entry.TraceLength - 1;
        if (from < 0 || from > own)
        {
            return false;
        }

        var passed = entry.Throw.Frames[from..entry.TraceLength];
        var passesAKeeper = Array.Exists(trace[Math.Min(firstInDoubt, own)..own], method => method.MayKeepAnException);
        return !passesAKeeper
            && EndsInItsOwnFrame(entry)
            && StackPlaces.AreOfOneThrow(passed)
            && StackPlaces.AreClose(passed);
    }

    /// <summary>
    /// A thread that throws the exception too can leave a saved trace where the capture's own frame should be. Where
    /// the buffer can be read, the filter has seen that by its owner.
    /// </summary>
    private bool EndsInItsOwnFrame(LogEntry entry)
    {
        var last = trace[entry.TraceLength - 1];
        return ExceptionFields.CanReadTraces || !last.MayKeepAnException || last.IsStateMachineOf(entry);
    }

    /// <param name="Type">The name of its type; null if the runtime has none.</param>
    /// <param name="MayKeepAnException">Whether it saves exceptions, or throws saved ones again.</param>
    private readonly record struct Method(string? Type, bool MayKeepAnException)
    {
        /// <summary>Its name has that of the member or, for top-level statements and their lambdas, "Main".</summary>
        public bool IsStateMachineOf(LogEntry entry)
        {
            var owner = entry.Capture.DeclaringType.Name;
            var member = entry.Capture.Point.Function.Member;
            return Type?.Contains(owner, StringComparison.Ordinal) == true
                && Type.Contains(member, StringComparison.Ordinal);
        }
    }
}
