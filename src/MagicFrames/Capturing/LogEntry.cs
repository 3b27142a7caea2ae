using MagicFrames.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>A capture, and how its exception stood when it was taken.</summary>
/// <param name="Capture">The capture.</param>
/// <param name="Throw">The throw that it was taken in, whose trace may have grown since.</param>
/// <param name="TraceLength">How many frames the trace had.</param>
/// <param name="Stamp">What was left on the exception to recognise it by, if that was known to be shared.</param>
internal readonly record struct LogEntry(Capture Capture, ThrowTrace Throw, int TraceLength, object? Stamp)
{
    public int Thread => Throw.Thread;

    /// <summary>Whether the exception has left the method, and none of its handlers can have saved it first.</summary>
    public bool HasLeftUnsaved { get; init; } = Capture.HasLeftItsMethod;

    /// <summary>
    /// Whether the statement may have thrown an exception that was thrown before, whatever the trace says. Without the
    /// frames' places on the stack, a rethrow that has collided with another can pass for a first throw.
    /// </summary>
    public bool MayBeOfAnOlderThrow =>
        Capture.Point.ThrowsAStoredException || (Capture.Point.Waits && !ExceptionFields.CanReadTraces);

    /// <summary>Whether the throw went on to here from an entry, with no handler that saved it on the way.</summary>
    public bool FollowsUnsaved(LogEntry inner)
    {
        // A throw goes on in a new buffer once the old one has been saved.
        var mayHaveBeenSaved = ExceptionFields.CanReadTraces
            ? Throw.Buffer != inner.Throw.Buffer && ExceptionFields.IsSaved(inner.Throw.Buffer)
            : !inner.HasLeftUnsaved;
        return Thread == inner.Thread && !mayHaveBeenSaved;
    }

    /// <summary>Whether the exception went from an entry into a task that only this one's method could await.</summary>
    public bool HadTheOnlyTaskOf(LogEntry inner) =>
        inner.HasLeftUnsaved && Capture.Point.HasTheOnlyTaskOf(inner.Capture.Point.Function);

    /// <summary>Whether another thread can have put its frame into a later trace.</summary>
    public bool MayBeMergedInto(ThrowTrace now) =>
        Thread != now.Thread
        || now.IsSecondHand
        || !StackPlaces.StayOnOneThread(now.Frames[Math.Max(TraceLength - 1, 0)..]);

    public bool IsOfTheRequestOf(ThrowTrace now) => Throw.Request is not null && Throw.Request == now.Request;

    public bool IsOfAnotherRequest(ThrowTrace now) =>
        Throw.Request is not null && now.Request is not null && Throw.Request != now.Request;
}
