namespace MagicFrames.Capturing;

/// <summary>One frame of a trace, laid out as .NET 10 keeps it on a 64-bit machine.</summary>
/// <param name="Code">A number for its place in the code.</param>
/// <param name="Stack">Its place on its thread's stack; 0 where the runtime does not tell that.</param>
/// <param name="Method">Not used, but it comes before the flags.</param>
/// <param name="Flags">The runtime's own.</param>
internal readonly record struct TracedFrame(long Code, long Stack = 0, long Method = 0, int Flags = 0)
{
    private const int EndOfARestoredTrace = 1;

    public bool EndsARestoredTrace => (Flags & EndOfARestoredTrace) != 0;

    /// <summary>Adds a number to a hash that is wide enough to stand for a whole trace.</summary>
    public static long Mix(long hash, long number) => unchecked((long.RotateLeft(hash, 23) ^ number) * 0x100000001B3);

    public TracedFrame AsTheEndOfARestoredTrace() => this with { Flags = Flags | EndOfARestoredTrace };

    public bool IsSameRunAs(TracedFrame other) => Code == other.Code && Stack == other.Stack;
}
