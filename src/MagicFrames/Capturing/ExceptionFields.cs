using System.Reflection;
using System.Runtime.InteropServices;

namespace MagicFrames.Capturing;

/// <summary>
/// Everything that relies on the private fields of <see cref="Exception"/>. They make following a shared exception
/// cheap and exact. On a runtime that lacks them, it is slower, and more frames are dropped.
/// </summary>
internal static class ExceptionFields
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    // The buffer of .NET 10 on a 64-bit machine: a count and a thread, then for each frame its address, its stack
    // pointer, its method and its flags.
    private const int HeaderBytes = 16;
    private const int FrameBytes = 32;
    private const int FlagsOffset = 24;
    private const int EndsARestoredTrace = 1;

    private static readonly FieldInfo? CoreClrBuffer = typeof(Exception).GetField("_stackTrace", Private);
    private static readonly FieldInfo? BufferField = CoreClrBuffer
        ?? typeof(Exception).GetField("_corDbgStackTrace", Private);
    private static readonly bool IsKnownRuntime = CoreClrBuffer is not null && Environment.Version.Major == 10;
    private static readonly FieldInfo? RemoteTrace = IsKnownRuntime
        ? typeof(Exception).GetField("_remoteStackTraceString", Private)
        : null;

    /// <summary>Whether <see cref="TryRead"/> works here.</summary>
    public static bool CanReadTraces => IsKnownRuntime && nint.Size == 8;

    /// <summary>
    /// The array in which the runtime keeps the trace; null on Mono. A new throw and a restored trace each get another
    /// array, and so does a trace that has outgrown its own.
    /// </summary>
    public static Array? TraceBufferOf(Exception exception)
    {
        // A trace through code that can be unloaded is the first item of an array that keeps that code alive.
        var stored = BufferField?.GetValue(exception);
        return (stored is object[] keptAlive ? keptAlive[0] : stored) as Array;
    }

    /// <summary>Reads a trace without <c>StackTrace</c>, which looks up the method of every frame.</summary>
    public static bool TryRead(Array? buffer, out TracedFrame[] frames, out int restoredLength)
    {
        frames = [];
        restoredLength = 0;
        if (!CanReadTraces || buffer is not sbyte[] { Length: >= HeaderBytes } signed)
        {
            return false;
        }

        var bytes = MemoryMarshal.AsBytes(signed.AsSpan());
        var count = Math.Clamp(MemoryMarshal.Read<int>(bytes), 0, (bytes.Length - HeaderBytes) / FrameBytes);
        frames = new TracedFrame[count];
        for (var i = 0; i < count; i++)
        {
            var frame = bytes.Slice(HeaderBytes + (i * FrameBytes), FrameBytes);
            frames[i] = MemoryMarshal.Read<TracedFrame>(frame);
            if ((MemoryMarshal.Read<int>(frame[FlagsOffset..]) & EndsARestoredTrace) != 0)
            {
                restoredLength = i + 1;
            }
        }

        return true;
    }

    /// <summary>
    /// An object that a failed task saves with the exception's trace, and puts back with it; null where there is none.
    /// It tells two users' traces apart when they have the same frames. It is the exception's remote trace, which is
    /// usually absent, replaced by an equal string, so that nothing that is printed changes.
    /// </summary>
    public static object? Stamp(Exception exception)
    {
        if (RemoteTrace is null)
        {
            return null;
        }

#pragma warning disable CS0618 // Nothing else gives an empty string with an identity of its own.
        var stamp = string.Copy((string?)RemoteTrace.GetValue(exception) ?? "");
#pragma warning restore CS0618
        RemoteTrace.SetValue(exception, stamp);
        return stamp;
    }

    public static object? StampOf(Exception exception) => RemoteTrace?.GetValue(exception);
}
