using MagicFrames.Capturing;

namespace MagicFrames;

/// <summary>Why an exception was thrown in <see cref="CaptureLocalsAttribute">[CaptureLocals]</see> code.</summary>
public static class ExceptionCauses
{
    /// <summary>
    /// Says in the source's own words which null, index, key, divisor or cast made a statement throw, as in
    /// <c>order.Customer.Address was null</c>. Null when that is not known. Inner exceptions have their own answers.
    /// </summary>
    public static string? Explain(this Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return CaptureLog.CauseOf(exception)?.Text;
    }
}
