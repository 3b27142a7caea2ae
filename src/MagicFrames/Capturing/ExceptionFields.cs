using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MagicFrames.Basics;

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

    // Native AOT's buffer has only addresses, and this number where a saved trace was put back.
    private const nint MarkOfARethrow = 1;

    private static readonly bool IsKnownRuntime = Runtimes.IsCoreClr && Environment.Version.Major == 10;
    private static readonly FieldInfo? BufferField = typeof(Exception).GetField("_stackTrace", Private)
        ?? typeof(Exception).GetField("_corDbgStackTrace", Private);
    private static readonly FieldInfo? NativeThread = typeof(Thread).GetField("_DONT_USE_InternalThread", Private);

    [ThreadStatic]
    private static long thisThread;

    /// <summary>Whether <see cref="FramesIn"/> works here.</summary>
    public static bool CanReadTraces { get; } = IsKnownRuntime && nint.Size == 8 && NativeThread is not null;

    /// <summary>Whether <see cref="CopyAddresses"/> works here, as it does under Native AOT.</summary>
    public static bool KeepsAddresses { get; } =
        Environment.Version.Major == 10
        && typeof(Exception).GetField("_idxFirstFreeStackTraceEntry", Private) is not null;

    /// <summary>The runtime's own address for this thread, by which a buffer names its owner.</summary>
    private static long ThisThread => thisThread != 0 ? thisThread : thisThread = ReadThisThread();

    /// <summary>
    /// The array in which the runtime keeps the trace; null on Mono. A new throw and a rethrow each get another
    /// array, and so does a trace that has outgrown its own.
    /// </summary>
    public static object? TraceBufferOf(Exception exception) =>
        BufferIn(IsKnownRuntime ? StoredTraceOf(exception) : BufferField?.GetValue(exception));

    /// <summary>A trace through code that can be unloaded is the first item of an array that keeps it alive.</summary>
    public static object? BufferIn(object? stored) =>
        stored is not null && stored.GetType() == typeof(object[]) ? ((object[])stored)[0] : stored;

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

    /// <summary>The same, but none unless it is a buffer that this thread is adding to.</summary>
    public static ReadOnlySpan<TracedFrame> OwnFramesIn(object? buffer) =>
        IsNotThisThreads(buffer) ? [] : FramesIn(buffer);

    /// <summary>
    /// Copies a trace where it is <see cref="KeepsAddresses">a list of addresses</see>. It is empty if another thread
    /// is replacing it.
    /// </summary>
    public static TracedFrame[] CopyAddresses(Exception exception)
    {
        var count = AddressCountOf(exception);
        if (AddressesOf(exception) is not { } addresses || count > addresses.Length)
        {
            return [];
        }

        var frames = new List<TracedFrame>(count);
        foreach (var address in addresses.AsSpan(0, count))
        {
            if (address != MarkOfARethrow)
            {
                frames.Add(new TracedFrame(address));
            }
            else if (frames.Count > 0)
            {
                frames[^1] = frames[^1].AsTheEndOfARestoredTrace();
            }
        }

        return [.. frames];
    }

    public static bool IsFull(object? buffer) =>
        BytesOf(buffer).Length - HeaderBytes < (FramesIn(buffer).Length + 1) * Unsafe.SizeOf<TracedFrame>();

    /// <summary>Whether a failed task or the like has saved this buffer. No throw adds to it any more.</summary>
    public static bool IsSaved(object? buffer) => OwnerOf(buffer) == OwnerOfASavedTrace;

    /// <summary>Whether a buffer has been saved, or is one to which another thread is adding.</summary>
    public static bool IsNotThisThreads(object? buffer) => OwnerOf(buffer) is { } owner && owner != ThisThread;

    /// <summary>
    /// An object that a failed task saves with the exception's trace, and puts back with it; null where there is none.
    /// It tells two users' traces apart when they have the same frames. It is the exception's remote trace, which is
    /// usually absent, replaced by an equal string, so that nothing that is printed changes.
    /// </summary>
    public static object? Stamp(Exception exception)
    {
        if (!IsKnownRuntime)
        {
            return null;
        }

#pragma warning disable CS0618 // Nothing else gives an empty string with an identity of its own.
        var stamp = string.Copy(RemoteTraceOf(exception) ?? "");
#pragma warning restore CS0618
        RemoteTraceOf(exception) = stamp;
        return stamp;
    }

    public static object? StampOf(Exception exception) => IsKnownRuntime ? RemoteTraceOf(exception) : null;

    private static long ReadThisThread() => (nint)NativeThread!.GetValue(Thread.CurrentThread)!;

    private static long? OwnerOf(object? buffer) =>
        BytesOf(buffer) is { IsEmpty: false } bytes ? MemoryMarshal.Read<long>(bytes[OwnerOffset..]) : null;

    /// <summary>Every filter reads it, so it does without reflection.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_stackTrace")]
    private static extern ref object? StoredTraceOf(Exception exception);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_remoteStackTraceString")]
    private static extern ref string? RemoteTraceOf(Exception exception);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_corDbgStackTrace")]
    private static extern ref nint[]? AddressesOf(Exception exception);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_idxFirstFreeStackTraceEntry")]
    private static extern ref int AddressCountOf(Exception exception);

    /// <summary>It tests for the exact type, which is several times as quick as a cast to an array.</summary>
    private static ReadOnlySpan<byte> BytesOf(object? buffer)
    {
        if (!CanReadTraces || buffer is null || buffer.GetType() != typeof(sbyte[]))
        {
            return [];
        }

        var bytes = MemoryMarshal.AsBytes(Unsafe.As<sbyte[]>(buffer).AsSpan());
        return bytes.Length >= HeaderBytes ? bytes : [];
    }
}
