using System.Text;

namespace MagicFrames.Reporting;

/// <summary>An exception's usual text, with the cause under its message and the values in its trace.</summary>
internal static class TextReport
{
    public static string Of(Exception exception, Palette palette)
    {
        // The pieces are replaced inside the usual text, which keeps whatever else an override of ToString adds.
        var text = ExceptionTexts.Whole(exception);
        var report = new StringBuilder();
        List<string> notFound = [];
        var done = 0;
        foreach (var (usual, replacement) in Pieces(exception, palette))
        {
            var start = usual.Length == 0 ? -1 : text.IndexOf(usual, done, StringComparison.Ordinal);
            if (start >= 0)
            {
                report.Append(text, done, start - done).Append(replacement);
                done = start + usual.Length;
            }
            else if (replacement != usual)
            {
                notFound.Add(replacement);
            }
        }

        report.Append(text, done, text.Length - done);
        return string.Join(Environment.NewLine, [report.ToString(), .. notFound]);
    }

    /// <summary>The pieces that change, in the order in which the usual text has them.</summary>
    private static IEnumerable<(string Usual, string Replacement)> Pieces(Exception exception, Palette palette)
    {
        yield return (ExceptionTexts.Message(exception), MessageWithCause(exception, palette));

        if (exception.InnerException is { } first)
        {
            yield return (ExceptionTexts.Whole(first), Of(first, palette));
        }

        var trace = ExceptionTexts.StackTrace(exception);
        yield return (trace, AnnotatedTrace.Of(exception, ReportedFrames.Of(exception), palette));

        var aggregated = (exception as AggregateException)?.InnerExceptions ?? [];
        foreach (var other in aggregated.Where(inner => inner != exception.InnerException))
        {
            yield return (ExceptionTexts.Whole(other), Of(other, palette));
        }
    }

    private static string MessageWithCause(Exception exception, Palette palette)
    {
        var message = palette.Failure(ExceptionTexts.RedactedMessage(exception));
        return ReportedFrames.CauseOf(exception) is { } cause
            ? $"{message}{Environment.NewLine}   {palette.Cause($"Cause: {cause}")}"
            : message;
    }
}
