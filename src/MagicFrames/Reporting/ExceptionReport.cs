using MagicFrames.Reporting;

namespace MagicFrames;

/// <summary>
/// An exception with its cause, and each captured frame's statement and values, as text or as a page.
/// </summary>
public static class ExceptionReport
{
    /// <summary>
    /// What <see cref="Exception.ToString"/> gives, with the cause under the message, and each captured frame's
    /// statement and values under its line of the trace, for inner and aggregated exceptions too. Values are shown as
    /// they were at the throw. They are redacted, and so are passwords in messages.
    /// </summary>
    /// <remarks>
    /// A frame that cannot be matched to one line for certain, such as an inlined one, gets a line of its own.
    /// </remarks>
    public static string ToStringWithLocals(this Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return TextReport.Of(exception, Palette.Plain);
    }

    /// <summary>
    /// The same report as one HTML page, with coloured source and values that open. It has no script and loads nothing,
    /// so it can be kept as a file.
    /// </summary>
    public static string ToHtmlWithLocals(this Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return HtmlReport.Page(exception);
    }
}
