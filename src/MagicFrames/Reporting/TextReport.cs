using System.Text;

namespace MagicFrames.Reporting;

/// <summary>An exception's usual text, with the cause under its message and the values in its trace.</summary>
internal sealed class TextReport(ReportedFrames frames, Palette palette)
{
    public static string Of(Exception exception, Palette palette) =>
        new TextReport(new ReportedFrames(exception), palette).Write(exception);

    private string Write(Exception exception)
    {
        // The pieces are replaced inside the usual text, which keeps whatever else an override of ToString adds.
        var text = ExceptionTexts.Whole(exception);
        var report = new StringBuilder();
        List<string> notFound = [];
        var done = 0;
        foreach (var (usual, replacement) in Pieces(exception))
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
    private IEnumerable<(string Usual, string Replacement)> Pieces(Exception exception)
    {
        yield return (ExceptionTexts.Message(exception), MessageWithCause(exception));

        if (exception.InnerException is { } first)
        {
            yield return (ExceptionTexts.Whole(first), Write(first));
        }

        var trace = ExceptionTexts.StackTrace(exception);
        yield return (trace, AnnotatedTrace.Of(exception, frames.In(exception), palette));

        var aggregated = (exception as AggregateException)?.InnerExceptions ?? [];
        foreach (var other in aggregated.Where(inner => inner != exception.InnerException))
        {
            yield return (ExceptionTexts.Whole(other), Write(other));
        }
    }

    private string MessageWithCause(Exception exception)
    {
        var message = palette.Failure(frames.MessageOf(exception));
        return frames.CauseOf(exception) is { } cause
            ? $"{message}{Environment.NewLine}   {palette.Cause($"Cause: {cause}")}"
            : message;
    }
}
