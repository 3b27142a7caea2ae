using MagicFrames.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>
/// Says what it means that one run of a method meets an exception again, with a trace that has not grown. The run is
/// either passing the exception on, or has been thrown it anew, perhaps for another user.
/// </summary>
internal static class Rethrows
{
    /// <param name="again">What the run has noted this time.</param>
    /// <param name="now">The trace as its filter finds it.</param>
    /// <param name="before">What the filter before has noted.</param>
    /// <param name="last">The trace as that filter found it.</param>
    public static bool IsPassedOn(Capture again, ThrowTrace now, Capture before, ThrowTrace last)
    {
        // 'throw e;' starts a new trace. The same statement run again gives the same one as before.
        var hasMoved = now.CodeHash() != last.CodeHash();
        if (hasMoved && now.Length == 1)
        {
            return true;
        }

        // Native AOT and Mono move the method's frame to a 'throw;', and Mono has no buffer to tell a throw by.
        // There it is passed on if it has got to a filter further out, and the run has only gone into a 'catch'.
        var isFurtherOut =
            again.FilterDepth == Capture.UnknownDepth ? hasMoved : again.FilterDepth < before.FilterDepth;
        var hasNotRunOn = again.Point == before.Point || again.Point.IsInACatch;
        return !ExceptionFields.CanReadTraces && isFurtherOut && hasNotRunOn;
    }
}
