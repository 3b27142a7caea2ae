using MagicFrames.Capturing;

namespace MagicFrames;

/// <summary>
/// The frames that <see cref="CaptureLocalsAttribute">[CaptureLocals]</see> code noted on an exception.
/// </summary>
public static class CapturedFrames
{
    /// <summary>An exception keeps at most this many frames, the innermost ones.</summary>
    public const int Limit = 100;

    /// <summary>Read-only snapshots of the frames that the exception has passed through, innermost first.</summary>
    public static IReadOnlyList<Frame> GetFrames(this Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return CaptureLog.FramesOf(exception);
    }
}
