namespace MagicFrames.Capturing;

/// <summary>
/// Finds frames that another thread has put into a trace, by their places on the stack. Stacks grow downwards, so
/// within a throw each frame lies above the one before. Where the runtime gives no places, it finds none.
/// </summary>
internal static class StackPlaces
{
    /// <summary>Less than the bytes between two threads' frames, and more than between most of one thread's.</summary>
    private const int Far = 128 * 1024;

    /// <summary>Whether one throw can have passed these frames, from each to its caller.</summary>
    public static bool AreOfOneThrow(ReadOnlySpan<TracedFrame> frames) =>
        All(frames, static (frame, rise) => !frame.EndsARestoredTrace && rise >= 0);

    /// <summary>
    /// Whether frames that begin and end on one thread were all written by it, in any number of rethrows. A large
    /// <c>stackalloc</c> makes a long way up, but only a visit to another stack makes a long way down as well.
    /// </summary>
    public static bool StayOnOneThread(ReadOnlySpan<TracedFrame> frames) =>
        All(frames, static (frame, rise) => rise >= (frame.EndsARestoredTrace ? -Far : 0));

    public static bool AreClose(ReadOnlySpan<TracedFrame> frames) =>
        All(frames, static (_, rise) => Math.Abs(rise) < Far);

    /// <summary>A hash of the frames' places in the code, and of how far apart they lie on the stack.</summary>
    public static long HashOf(ReadOnlySpan<TracedFrame> frames)
    {
        long hash = frames.Length;
        foreach (var frame in frames)
        {
            hash = TracedFrame.Mix(hash, frame.Code);
            hash = TracedFrame.Mix(hash, frame.Stack - frames[0].Stack);
        }

        return hash;
    }

    private static bool All(ReadOnlySpan<TracedFrame> frames, Func<TracedFrame, long, bool> allowsRiseToTheNext)
    {
        for (var i = 0; i < frames.Length - 1; i++)
        {
            if (!allowsRiseToTheNext(frames[i], frames[i + 1].Stack - frames[i].Stack))
            {
                return false;
            }
        }

        return true;
    }
}
