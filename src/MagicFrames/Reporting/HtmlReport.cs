using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Rendering;
using static MagicFrames.Reporting.HtmlCode;

namespace MagicFrames.Reporting;

/// <summary>The report as HTML: a page of its own, or a section of ASP.NET Core's developer exception page.</summary>
internal static class HtmlReport
{
    private const int OpenFrames = 5;

    private const string NothingCaptured = """
        <p>No variables were captured. Set <code>MagicFramesCaptureLocals</code> to <code>auto</code> in the project,
        or put <code>[CaptureLocals]</code> on the code.</p>
        """;

    /// <summary>A page of its own.</summary>
    /// <param name="exception">Any exception.</param>
    /// <param name="extras">Sections to put above the frames, as plain lines that are redacted already.</param>
    public static string Page(
        Exception exception,
        IReadOnlyList<(string Heading, IReadOnlyList<string> Lines)>? extras = null
    )
    {
        var exceptions = ExceptionTree.CausesFirst(exception).ToList();
        var cause = exceptions.Select(ReportedFrames.CauseOf).FirstOrDefault(each => each is not null);
        var extraHtml = string.Concat((extras ?? []).Select(extra => Extra(extra.Heading, extra.Lines)));
        var blocks = exceptions.Select((each, index) => WithMessageAndTrace(each, index == 0 ? extraHtml : ""));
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
            {Section(blocks, exceptions)}
            </body>
            </html>

            """;
    }

    /// <summary>For a page that has the messages and stack traces already.</summary>
    public static string Section(Exception exception)
    {
        var exceptions = ExceptionTree.CausesFirst(exception).ToList();
        return Section(exceptions.Where(HasFrames).Select(FramesAlone), exceptions);
    }

    private static string Section(IEnumerable<string> blocks, List<Exception> exceptions) =>
        $"""
            <section id="captured-frames">
            <style>{HtmlStyle.Section}</style>
            {string.Concat(blocks)}{(exceptions.Exists(HasFrames) ? "" : NothingCaptured)}
            </section>
            """;

    private static bool HasFrames(Exception exception) => exception.GetFrames().Count > 0;

    private static string FramesAlone(Exception exception) =>
        $"<h2>Variables when {Text(TypeNames.OfValue(exception))} was thrown</h2>{Cause(exception)}{Frames(exception)}";

    private static string WithMessageAndTrace(Exception exception, string extraHtml) =>
        $"""
            <h2>{Text(exception.GetType().ToString())}</h2>
            <p class="mf-message">{Text(ExceptionTexts.RedactedMessage(exception))}</p>
            {Cause(exception)}{extraHtml}{Frames(exception)}{StackTrace(exception)}

            """;

    private static string Extra(string heading, IReadOnlyList<string> lines) =>
        $"""
            <details class="mf-frame" open>
            <summary><b>{Text(heading)}</b></summary>
            <div class="mf-values">{string.Concat(lines.Select(line => Tree(Coloured(line), [])))}</div>
            </details>

            """;

    private static string Cause(Exception exception) =>
        ReportedFrames.CauseOf(exception) is { } cause ? $"""<p class="mf-cause">{Text(cause)}</p>""" : "";

    private static string Frames(Exception exception)
    {
        var frames = ReportedFrames.Of(exception);
        var isCut = frames.Count == CapturedFrames.Limit;
        var limit = isCut ? $"Variables are kept for the first {CapturedFrames.Limit} frames only" : null;
        return string.Concat(frames.Select(Frame)) + Note(limit);
    }

    private static string Frame(ReportedFrame frame, int index)
    {
        var site = frame.Frame.Site;
        var place = Text($"{Site.FileName(site.File)}:{site.Line}");
        var values = string.Concat(frame.Values.Select(Value));
        var table = values.Length > 0 ? $"""<div class="mf-values">{values}</div>""" : "";
        return $"""
            <details class="mf-frame"{(index < OpenFrames ? " open" : "")}>
            <summary><b>{Text(frame.Title)}</b> <span class="mf-place" title="{Text(
                site.File
            )}">{place}</span></summary>
            {Source(frame)}{table}{Note(frame.Note)}
            </details>

            """;
    }

    private static string Source(ReportedFrame frame)
    {
        var lines = SourceContext.Of(frame);
        return lines.Count == 0
            ? Note("The source file is not on this machine")
            : $"""<pre class="mf-source">{string.Concat(lines.Select(Line))}</pre>""";

        string Line(SourceLine line)
        {
            var current = line.Number == frame.Frame.Site.Line ? " class=\"mf-current\"" : "";
            return $"""<span data-line="{line.Number}"{current}>{Coloured(line.Code)}</span>""";
        }
    }

    private static string Value(ReportedValue value)
    {
        var name = $"""<span class="mf-name{(value.IsMentioned ? " mf-named" : "")}">{Text(value.Name)}</span>""";
        var isUnshown = value.Kind == ReportedValueKind.Unshown;
        var text = isUnshown ? $"""<span class="mf-comment">{Text(value.Text)}</span>""" : Coloured(value.Text);
        return Tree($"{name} = {text}", value.Parts);
    }

    private static string Part(ValueTree part)
    {
        var name = part.Name.Length == 0 ? "" : $"""<span class="mf-name">{Text(part.Name)}</span> = """;
        return Tree(name + Coloured(part.Text), part.Children);
    }

    private static string Tree(string line, IReadOnlyList<ValueTree> parts)
    {
        // A part without a name only says that the rest is left out.
        if (parts.All(part => part.Name.Length == 0))
        {
            return $"""<div class="mf-leaf">{line}</div>""";
        }

        var inside = string.Concat(parts.Select(Part));
        return $"""<details><summary>{line}</summary><div class="mf-parts">{inside}</div></details>""";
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

    private static string Note(string? note) => note is null ? "" : $"""<p class="mf-note">{Text(note)}</p>""";
}
