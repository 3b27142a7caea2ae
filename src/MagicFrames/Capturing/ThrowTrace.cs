using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace MagicFrames.Capturing;

/// <summary>One frame of a trace.</summary>
/// <param name="Code">A number for its place in the code.</param>
/// <param name="Stack">Its place on its thread's stack, where the runtime tells that.</param>
internal readonly record struct TracedFrame(long Code, long Stack = 0);

/// <summary>An exception's stack trace at one moment, in a form that can be compared with a later one.</summary>
/// <param name="Frames">Innermost first.</param>
/// <param name="RestoredLength">How many of them the last rethrow by an <c>await</c> or the like put back.</param>
internal readonly record struct ThrowTrace(TracedFrame[] Frames, int RestoredLength)
{
    public int Length => Frames.Length;

    public int Thread { get; } = Environment.CurrentManagedThreadId;

    /// <summary>The id that tracing gives to the request or job that is being served; null if there is none.</summary>
    public string? Request { get; } = Activity.Current?.RootId;

    /// <inheritdoc cref="ExceptionFields.TraceBufferOf"/>
    public Array? Buffer { get; private init; }

    /// <inheritdoc cref="ExceptionFields.Stamp"/>
    public object? Stamp { get; private init; }

    public static ThrowTrace Of(Exception exception)
    {
        var buffer = ExceptionFields.TraceBufferOf(exception);
        var trace = ExceptionFields.TryRead(buffer, out var frames, out var restoredLength)
            ? new ThrowTrace(frames, restoredLength)
            : FromPublicTrace(exception);
        return trace with { Buffer = buffer, Stamp = ExceptionFields.StampOf(exception) };
    }

    /// <summary>Whether an exception has not been thrown anew, or restored, since this was read.</summary>
    public bool IsStillIn(Array? buffer) =>
        buffer is not null && buffer == Buffer && Thread == Environment.CurrentManagedThreadId;

    /// <summary>Whether a later trace is of the same throw as this one.</summary>
    public bool GoesOnIn(ThrowTrace later) => IsStillIn(later.Buffer) && LengthInCommonWith(later) == Length;

    public int LengthInCommonWith(ThrowTrace other) => Frames.AsSpan().CommonPrefixLength(other.Frames);

    public bool HasSameCode(ThrowTrace other) =>
        Frames.Select(frame => frame.Code).SequenceEqual(other.Frames.Select(frame => frame.Code));

    /// <summary>It does not say where a trace was restored, so all of it may have been.</summary>
    private static ThrowTrace FromPublicTrace(Exception exception)
    {
        var frames = new StackTrace(exception, fNeedFileInfo: false).GetFrames();
        return new ThrowTrace(Array.ConvertAll(frames, frame => new TracedFrame(CodeOf(frame))), frames.Length);
    }

    /// <summary>Native AOT has addresses and no methods; the other runtimes have methods and no addresses.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only the method's identity is used.")]
    private static long CodeOf(StackFrame frame)
    {
        if (frame.GetNativeIP() is var address and not 0)
        {
            return address;
        }

        return ((long)(frame.GetMethod()?.GetHashCode() ?? 0) << 32) | (uint)frame.GetNativeOffset();
    }
}
