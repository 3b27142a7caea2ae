using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace MagicFrames.Capturing;

/// <summary>An exception's stack trace at one moment, in a form that can be compared with a later one.</summary>
internal sealed class ThrowTrace
{
    /// <summary>Null where the frames can be read in the buffer, to which the runtime only ever adds.</summary>
    private readonly TracedFrame[]? copy;

    public ThrowTrace(Exception exception)
    {
        Thread = Environment.CurrentManagedThreadId;
        Request = Activity.Current?.RootId;
        Stamp = ExceptionFields.StampOf(exception);
        Buffer = ExceptionFields.TraceBufferOf(exception);
        copy = ExceptionFields.CanReadTraces ? null : CopyFrames(exception);
        Length = copy?.Length ?? ExceptionFields.FramesIn(Buffer).Length;
        IsSecondHand = ExceptionFields.IsNotThisThreads(Buffer);
    }

    public int Length { get; private set; }

    public int Thread { get; }

    /// <summary>The id that tracing gives to the request or job that is being served; null if there is none.</summary>
    public string? Request { get; }

    /// <inheritdoc cref="ExceptionFields.TraceBufferOf"/>
    public object? Buffer { get; private set; }

    /// <inheritdoc cref="ExceptionFields.Stamp"/>
    public object? Stamp { get; }

    /// <summary>
    /// Whether the buffer had been saved, or was another thread's. A filter then does not find the frames that its own
    /// throw has just added.
    /// </summary>
    public bool IsSecondHand { get; }

    /// <summary>Innermost first.</summary>
    public ReadOnlySpan<TracedFrame> Frames => copy ?? ExceptionFields.FramesIn(Buffer)[..Length];

    /// <summary>
    /// How many frames the last rethrow by an <c>await</c> or the like put back. Where the runtime does not say, all of
    /// them may have been.
    /// </summary>
    public int RestoredLength
    {
        get
        {
            var frames = Frames;
            var length = frames.Length;
            var hasMarks = ExceptionFields.CanReadTraces || ExceptionFields.KeepsAddresses;
            while (hasMarks && length > 0 && !frames[length - 1].EndsARestoredTrace)
            {
                length--;
            }

            return length;
        }
    }

    /// <summary>Whether an exception has not been thrown anew, or restored, since this was read.</summary>
    public bool IsStillIn(object? buffer) =>
        buffer is not null && buffer == Buffer && Thread == Environment.CurrentManagedThreadId;

    /// <summary>
    /// Takes in the frames that the same throw has added since, which is all that happens between most filters. False
    /// if the trace must be read anew.
    /// </summary>
    public bool TryCatchUp(Exception exception)
    {
        var buffer = ExceptionFields.TraceBufferOf(exception);
        var frames = ExceptionFields.OwnFramesIn(buffer);

        // A second-hand buffer may be this thread's own, where it was another thread that read it.
        if (IsSecondHand || frames.IsEmpty || (buffer != Buffer && !HasGrownInto(frames)))
        {
            return false;
        }

        Buffer = buffer;
        Length = frames.Length;
        return true;
    }

    /// <summary>
    /// Whether a later trace has moved to another buffer for no reason of this thread's: it is not a rethrow, and this
    /// buffer was neither full nor saved. Another thread has then copied it.
    /// </summary>
    public bool WasCopiedInto(ThrowTrace later) =>
        copy is null
        && later.RestoredLength < Length
        && !ExceptionFields.IsFull(Buffer)
        && !ExceptionFields.IsSaved(Buffer);

    /// <summary>Whether a later trace is of the same throw as this one.</summary>
    public bool GoesOnIn(ThrowTrace later) =>
        IsStillIn(later.Buffer) && (copy is null || LengthInCommonWith(later) == Length);

    /// <summary>Whether this begins with frames that were read later. Only a copy can be compared so.</summary>
    public bool AgreesWith(ReadOnlySpan<StackFrame> later)
    {
        for (var i = 0; copy is not null && i < later.Length; i++)
        {
            if (copy[i].Code != CodeOf(later[i]))
            {
                return false;
            }
        }

        return true;
    }

    public int LengthInCommonWith(ThrowTrace other)
    {
        var ours = Frames;
        var theirs = other.Frames;
        var length = 0;
        while (length < ours.Length && length < theirs.Length && ours[length].IsSameRunAs(theirs[length]))
        {
            length++;
        }

        return length;
    }

    /// <summary>A hash of the places in the code, wide enough to stand for them.</summary>
    public long CodeHash()
    {
        long hash = Length;
        foreach (var frame in Frames)
        {
            hash = TracedFrame.Mix(hash, frame.Code);
        }

        return hash;
    }

    /// <summary>Whether the throw has only moved to a larger buffer, as it does each time that one is full.</summary>
    private bool HasGrownInto(ReadOnlySpan<TracedFrame> later)
    {
        var earlier = ExceptionFields.OwnFramesIn(Buffer);
        return !earlier.IsEmpty
            && ExceptionFields.IsFull(Buffer)
            && later.Length > earlier.Length
            && MemoryMarshal.AsBytes(later).StartsWith(MemoryMarshal.AsBytes(earlier))
            && StackPlaces.AreOfOneThrow(later[(earlier.Length - 1)..]);
    }

    /// <summary>With no frames, no capture stands.</summary>
    public static StackFrame[] PublicFramesOf(Exception exception, int attemptsLeft = 3)
    {
        try
        {
            return new StackTrace(exception, fNeedFileInfo: false).GetFrames();
        }
        catch (ArgumentException)
        {
            // Native AOT fails to copy a trace that another thread is replacing.
            return attemptsLeft > 1 ? PublicFramesOf(exception, attemptsLeft - 1) : [];
        }
    }

    private static TracedFrame[] CopyFrames(Exception exception) =>
        ExceptionFields.KeepsAddresses
            ? ExceptionFields.CopyAddresses(exception)
            : Array.ConvertAll(PublicFramesOf(exception), frame => new TracedFrame(CodeOf(frame)));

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
