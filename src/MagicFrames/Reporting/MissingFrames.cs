using MagicFrames.Capturing;

namespace MagicFrames.Reporting;

/// <summary>What a report says of methods that captured their variables, and yet have no frame in it.</summary>
internal static class MissingFrames
{
    private const string InDoubt =
        "Some frames are left out: if the exception is shared, they may be another user's. "
        + "An Activity round the work tells users apart";

    public static IEnumerable<string> Reasons(Exception exception, int framesShown)
    {
        if (framesShown == CapturedFrames.Limit)
        {
            yield return $"Variables are kept for the first {CapturedFrames.Limit} frames only";
        }

        if (CaptureLog.LacksFramesInDoubt(exception))
        {
            yield return InDoubt;
        }
    }
}
