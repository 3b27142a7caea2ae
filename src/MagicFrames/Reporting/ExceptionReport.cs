using System.Text;
using MagicFrames.Rendering;
using MagicFrames.Reporting;

namespace MagicFrames;

/// <summary>An exception's usual text, with the captured variables added.</summary>
public static class ExceptionReport
{
    /// <summary>
    /// What <see cref="Exception.ToString"/> gives, with each captured frame's variables under its line of the trace,
    /// for inner and aggregated exceptions too. Values are rendered and redacted now, and passwords in messages are
    /// redacted.
    /// </summary>
    /// <remarks>
    /// A frame that cannot be matched to one line for certain, such as an inlined one, gets a line of its own.
    /// </remarks>
    public static string ToStringWithLocals(this Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);

        // The parts are replaced inside the usual text, which keeps whatever else an override of ToString adds.
        var text = UsualText(exception);
        var report = new StringBuilder();
        var left = new List<string>();
        var done = 0;
        foreach (var (usual, replacement) in Parts(exception))
        {
            if (usual.Length > 0 && text.IndexOf(usual, done, StringComparison.Ordinal) is >= 0 and var start)
            {
                report.Append(text, done, start - done).Append(replacement);
                done = start + usual.Length;
            }
            else if (replacement != usual)
            {
                left.Add(replacement);
            }
        }

        return string.Join(Environment.NewLine, [report.Append(text, done, text.Length - done).ToString(), .. left]);
    }

    /// <summary>The parts that change, in the order in which the usual text has them.</summary>
    private static IEnumerable<(string Usual, string Replacement)> Parts(Exception exception)
    {
        var message = Guarded(() => exception.Message) ?? "";
        yield return (message, SecretText.Redact(message, Inspect.Options));

        if (exception.InnerException is { } first)
        {
            yield return (UsualText(first), first.ToStringWithLocals());
        }

        var trace = Guarded(() => exception.StackTrace) ?? "";
        yield return (trace, AnnotatedTrace.Of(trace, exception.GetFrames()));

        foreach (
            var other in (exception as AggregateException)?.InnerExceptions.Where(inner =>
                inner != exception.InnerException
            ) ?? []
        )
        {
            yield return (UsualText(other), other.ToStringWithLocals());
        }
    }

    private static string UsualText(Exception exception) =>
        Guarded(exception.ToString)
        ?? $"{exception.GetType()}: (its ToString failed){Environment.NewLine}{Guarded(() => exception.StackTrace)}";

    // These members are virtual, and a report is the wrong moment to lose the first failure to a second.
    private static string? Guarded(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception)
        {
            return null;
        }
    }
}
