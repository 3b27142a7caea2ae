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

    /// <summary>Where its frame was on its thread's stack.</summary>
    private long Stack => TraceLength > 0 ? Throw.Frames[TraceLength - 1].Stack : 0;

    /// <summary>Whether one throw can have passed another entry and then this one. Stacks grow downwards.</summary>
    public bool IsFurtherOutThan(LogEntry inner) => Thread == inner.Thread && Stack >= inner.Stack;

    public bool IsOfAnotherRequest(ThrowTrace now) =>
        Throw.Request is not null && now.Request is not null && Throw.Request != now.Request;
}
