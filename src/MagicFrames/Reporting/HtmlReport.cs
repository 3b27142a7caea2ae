using MagicFrames.Basics;
using MagicFrames.Describing;
using MagicFrames.Profiling;
using static MagicFrames.Reporting.HtmlCode;

namespace MagicFrames.Reporting;

/// <summary>The report as HTML: a page of its own, or a section of ASP.NET Core's developer exception page.</summary>
internal sealed class HtmlReport
{
    private const string NothingCaptured = """
        <p>No variables were captured. Set <code>MagicFramesCaptureLocals</code> to <code>auto</code> in the project,
        or put <code>[CaptureLocals]</code> on the code.</p>
        """;

    private readonly List<Exception> exceptions;
    private readonly ReportedFrames frames;

    private HtmlReport(Exception outermost)
    {
        exceptions = [.. ExceptionTree.CausesFirst(outermost)];
        frames = new ReportedFrames(outermost);
    }

    /// <summary>A page of its own.</summary>
    /// <param name="exception">Any exception.</param>
    /// <param name="extras">Sections to put above the frames, as plain lines that are redacted already.</param>
    /// <param name="intro">Ready-made HTML to put before all else.</param>
    public static string Page(
        Exception exception,
        IReadOnlyList<(string Heading, IReadOnlyList<string> Lines)>? extras = null,
        string intro = ""
    )
    {
        var report = new HtmlReport(exception);
        var cause = report.exceptions.Select(report.frames.CauseOf).FirstOrDefault(each => each is not null);
        var extraHtml = string.Concat((extras ?? []).Select(extra => HtmlFrame.OfLines(extra.Heading, extra.Lines)));
        var blocks = report.exceptions.Select((each, i) => report.WithMessageAndTrace(each, i == 0 ? extraHtml : ""));
        var title = TypeNames.OfValue(exception) + (cause is null ? "" : $": {cause}");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(title)}</title>
            <style>{HtmlStyle.Page}</style>
            </head>
            <body>
            {report.SectionOf(blocks.Prepend(intro))}
            </body>
            </html>

            """;
    }

    /// <summary>For a page that has the messages and stack traces already.</summary>
    public static string Section(Exception exception)
    {
        var report = new HtmlReport(exception);
        return report.SectionOf(report.exceptions.Where(HasFrames).Select(report.FramesAlone));
    }

    private string SectionOf(IEnumerable<string> blocks) =>
        $"""
            <section id="captured-frames">
            <style>{HtmlStyle.Section}</style>
            {string.Concat(blocks)}{(exceptions.Exists(HasFrames) ? "" : NothingCaptured)}
            </section>
            """;

    private static bool HasFrames(Exception exception) => exception.GetFrames().Count > 0 || ExemptIn(exception).Any();

    /// <summary>Why each method of the trace that the build left as written has no values.</summary>
    private static IEnumerable<string> ExemptIn(Exception exception)
    {
        var exemptions = Exemptions.NearTheTraceOf(exception);
        var met = TraceLine.AllOf(exception).Select(line => exemptions.FirstOrDefault(line.IsIn)).OfType<Exemption>();
        return met.Distinct().Select(method => $"{method.TypeName}.{method.Member} has {method.Reason}");
    }

    private string FramesAlone(Exception exception) =>
        $"<h2>Variables when {Text(TypeNames.OfValue(exception))} was thrown</h2>{Cause(exception)}{Frames(exception)}";

    private string WithMessageAndTrace(Exception exception, string extraHtml) =>
        $"""
            <h2>{Text(exception.GetType().ToString())}</h2>
            <p class="mf-message">{Text(frames.MessageOf(exception))}</p>
            {Cause(exception)}{extraHtml}{Frames(exception)}{StackTrace(exception)}

            """;

    private string Cause(Exception exception) =>
        frames.CauseOf(exception) is { } cause ? $"""<p class="mf-cause">{Text(cause)}</p>""" : "";

    private string Frames(Exception exception)
    {
        var own = frames.In(exception);
        var notes = ExemptIn(exception).Concat(MissingFrames.Reasons(exception, own.Count)).Select(HtmlFrame.Note);
        return string.Concat(own.Select(HtmlFrame.Of).Concat(notes));
    }

    private static string StackTrace(Exception exception)
    {
        var trace = AnnotatedTrace.Of(exception, [], Palette.Plain);
        if (trace.Length == 0)
        {
            return "";
        }

        return $"""
            <details class="mf-frame"{(HasFrames(exception) ? "" : " open")}>
            <summary>Stack trace</summary><pre class="mf-trace">{Text(trace)}</pre>
            </details>
            """;
    }
}
