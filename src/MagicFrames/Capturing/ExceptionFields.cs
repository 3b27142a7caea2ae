using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MagicFrames.Capturing;

/// <summary>
/// Everything that relies on the private fields of <see cref="Exception"/>. They make following a shared exception
/// cheap and exact. On a runtime that lacks them, it is slower, and more frames are dropped.
/// </summary>
internal static class ExceptionFields
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    // The buffer of .NET 10 on a 64-bit machine: a count, the thread that may add to it, and then the frames.
    private const int OwnerOffset = 8;
    private const int HeaderBytes = 16;
    private const long OwnerOfASavedTrace = 1;

    private static readonly FieldInfo? CoreClrBuffer = typeof(Exception).GetField("_stackTrace", Private);
    private static readonly FieldInfo? BufferField = CoreClrBuffer
        ?? typeof(Exception).GetField("_corDbgStackTrace", Private);
    private static readonly bool IsKnownRuntime = CoreClrBuffer is not null && Environment.Version.Major == 10;
    private static readonly FieldInfo? RemoteTrace = IsKnownRuntime
        ? typeof(Exception).GetField("_remoteStackTraceString", Private)
        : null;

    /// <summary>Whether <see cref="FramesIn"/> works here.</summary>
    public static bool CanReadTraces => IsKnownRuntime && nint.Size == 8;

    /// <summary>
    /// The array in which the runtime keeps the trace; null on Mono. A new throw and a rethrow each get another
    /// array, and so does a trace that has outgrown its own.
    /// </summary>
    public static object? TraceBufferOf(Exception exception)
    {
        // A trace through code that can be unloaded is the first item of an array that keeps that code alive.
        var stored = IsKnownRuntime ? StoredTraceOf(exception) : BufferField?.GetValue(exception);
        return stored?.GetType() == typeof(object[]) ? ((object[])stored)[0] : stored;
    }

    /// <summary>Reads a trace without <c>StackTrace</c>, which looks up the method of every frame.</summary>
    public static ReadOnlySpan<TracedFrame> FramesIn(object? buffer)
    {
        var bytes = BytesOf(buffer);
        if (bytes.IsEmpty)
        {
            return [];
        }

        var room = MemoryMarshal.Cast<byte, TracedFrame>(bytes[HeaderBytes..]);
        return room[..Math.Clamp(MemoryMarshal.Read<int>(bytes), 0, room.Length)];
    }

    /// <summary>Whether a failed task or the like has saved this buffer. No throw adds to it any more.</summary>
    public static bool IsSaved(object? buffer) =>
        BytesOf(buffer) is { IsEmpty: false } bytes
        && MemoryMarshal.Read<long>(bytes[OwnerOffset..]) == OwnerOfASavedTrace;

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

    /// <summary>Every filter reads it, so it does without reflection.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_stackTrace")]
    private static extern ref object? StoredTraceOf(Exception exception);

    /// <summary>It tests for the exact type, which is several times as quick as a cast to an array.</summary>
    private static ReadOnlySpan<byte> BytesOf(object? buffer)
    {
        if (!CanReadTraces || buffer?.GetType() != typeof(sbyte[]))
        {
            return [];
        }

        var bytes = MemoryMarshal.AsBytes(Unsafe.As<sbyte[]>(buffer).AsSpan());
        return bytes.Length >= HeaderBytes ? bytes : [];
    }
}
