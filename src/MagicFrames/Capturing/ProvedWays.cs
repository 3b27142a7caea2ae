namespace MagicFrames.Capturing;

/// <summary>
/// Remembers ways from a capture to a later filter for which a call stack has been read, since a loop takes the same
/// way each time. Two ways are the same if they pass the same code, at the same distances on the stack.
/// </summary>
/// <remarks>Where a trace does not give those distances, it remembers nothing.</remarks>
internal sealed class ProvedWays
{
    /// <summary>A new hash takes the place of an old one, whose way must then be proved again.</summary>
    private readonly long[] hashes = new long[256];

    public bool Contains(LogEntry from, ThrowTrace now) =>
        HashOf(from, now) is { } hash && Volatile.Read(ref SlotOf(hash)) == hash;

    public void Add(LogEntry from, ThrowTrace now)
    {
        if (HashOf(from, now) is { } hash)
        {
            Volatile.Write(ref SlotOf(hash), hash);
        }
    }

    private static long? HashOf(LogEntry from, ThrowTrace now)
    {
        var isAWay = ExceptionFields.CanReadTraces && from.TraceLength > 0 && from.TraceLength < now.Length;
        return isAWay ? StackPlaces.HashOf(now.Frames[(from.TraceLength - 1)..]) : null;
    }

    private ref long SlotOf(long hash) => ref hashes[(ulong)hash % (ulong)hashes.Length];
}
