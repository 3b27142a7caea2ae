using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace MagicFrames.Capturing;

/// <summary>An exception's stack trace at one moment, in a form that can be compared with a later one.</summary>
/// <param name="Places">A number for each frame's place in the code, innermost first.</param>
/// <param name="RestoredLength">How many of them the last rethrow by an <c>await</c> or the like put back.</param>
internal readonly record struct ThrowTrace(long[] Places, int RestoredLength)
{
    public int Length => Places.Length;

    public int Thread { get; } = Environment.CurrentManagedThreadId;

    /// <inheritdoc cref="ExceptionFields.TraceBufferOf"/>
    public Array? Buffer { get; private init; }

    /// <inheritdoc cref="ExceptionFields.Stamp"/>
    public object? Stamp { get; private init; }

    public static ThrowTrace Of(Exception exception)
    {
        var buffer = ExceptionFields.TraceBufferOf(exception);
        var trace = ExceptionFields.TryRead(buffer, out var places, out var restoredLength)
            ? new ThrowTrace(places, restoredLength)
            : FromPublicTrace(exception);
        return trace with { Buffer = buffer, Stamp = ExceptionFields.StampOf(exception) };
    }

    /// <summary>Whether an exception has surely not been thrown anew, or restored, since this was read.</summary>
    public bool IsStillIn(Array? buffer) =>
        buffer is not null && buffer == Buffer && Thread == Environment.CurrentManagedThreadId;

    public int LengthInCommonWith(ThrowTrace other) => Places.AsSpan().CommonPrefixLength(other.Places);

    public bool HasSamePlaces(ThrowTrace other) => Places.AsSpan().SequenceEqual(other.Places);

    /// <summary>It does not say where a trace was restored, so all of it may have been.</summary>
    private static ThrowTrace FromPublicTrace(Exception exception)
    {
        var frames = new StackTrace(exception, fNeedFileInfo: false).GetFrames();
        return new ThrowTrace(Array.ConvertAll(frames, PlaceOf), frames.Length);
    }

    /// <summary>Native AOT has addresses and no methods; the other runtimes have methods and no addresses.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only the method's identity is used.")]
    private static long PlaceOf(StackFrame frame)
    {
        if (frame.GetNativeIP() is var address and not 0)
        {
            return address;
        }

        return ((long)(frame.GetMethod()?.GetHashCode() ?? 0) << 32) | (uint)frame.GetNativeOffset();
    }
}
