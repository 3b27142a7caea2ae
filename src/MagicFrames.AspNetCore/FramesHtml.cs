using System.Text.Encodings.Web;
using MagicFrames.Reporting;

namespace MagicFrames.AspNetCore;

/// <summary>The page's section of frames. Every piece of text in it goes through <see cref="Text"/>.</summary>
internal static class FramesHtml
{
    private const int OpenFrames = 5;

    private const string Style = """
        <style>
        #captured-frames { margin-bottom: 2em; }
        #captured-frames details { border: 1px solid #8886; border-radius: 4px; margin: .6em 0; }
        #captured-frames summary { background: #8882; cursor: pointer; padding: .4em .7em; overflow-wrap: anywhere; }
        #captured-frames summary span { margin-left: .6em; opacity: .75; }
        #captured-frames pre, #captured-frames table { font: 13px/1.5 Consolas, Menlo, monospace; margin: 0; }
        #captured-frames pre { overflow-x: auto; padding: .4em 0; }
        #captured-frames pre > * { background: none; color: inherit; display: block; min-width: max-content; padding: 0 .7em; }
        #captured-frames pre > mark { background: #e5393530; }
        #captured-frames table { border-collapse: collapse; width: 100%; }
        #captured-frames th, #captured-frames td { border: 0; border-top: 1px solid #8884; padding: .2em .7em; text-align: left; vertical-align: top; }
        #captured-frames th { width: 12em; }
        #captured-frames td { overflow-wrap: anywhere; white-space: pre-wrap; }
        #captured-frames p { margin: .5em .7em; }
        </style>
        """;

    private const string NothingCaptured =
        "<p>No variables were captured. Set <code>MagicFramesCaptureLocals</code> to true in the project, or mark the code <code>[CaptureLocals]</code>.</p>";

    public static string Of(Exception exception)
    {
        var sections = string.Concat(ExceptionTree.CausesFirst(exception).Select(Section));
        return $"""<section id="captured-frames">{Style}{(sections.Length > 0 ? sections : NothingCaptured)}</section>""";
    }

    private static string Section(Exception exception)
    {
        var frames = exception.GetFrames();
        var limit =
            frames.Count == CapturedFrames.Limit
                ? $"<p>Variables are kept for the first {CapturedFrames.Limit} frames only.</p>"
                : "";
        return frames.Count == 0
            ? ""
            : $"<h2>Variables when {Text(exception.GetType().Name)} was thrown</h2>{string.Concat(frames.Select(Details))}{limit}";
    }

    private static string Details(Frame frame, int index)
    {
        var site = frame.Site;
        var rows = frame.Variables.Select(variable => Row(variable.Name, Inspect.RenderNamed(variable)));
        return $"""
            <details{(index < OpenFrames ? " open" : "")}>
            <summary><b>{Text($"{site.DeclaringType.Name.Split('`')[0]}.{site.Member}")}</b> <span title="{Text(
                site.File
            )}">{Text($"{Path.GetFileName(site.File)}:{site.Line}")}</span></summary>
            {Source(site)}
            <table>{string.Concat(
                frame.This is { } self ? rows.Append(Row("this", Inspect.Render(self))) : rows
            )}</table>
            </details>
            """;
    }

    private static string Source(CallSiteInfo site) =>
        SourceLines.Around(site) is { Length: > 0 } lines
            ? $"<pre>{string.Concat(lines.Select(line => Element(line.Number == site.Line ? "mark" : "span", $"{line.Number, 4}  {line.Text}")))}</pre>"
            : "<p>The source file is not on this machine.</p>";

    private static string Row(string name, string value) => $"<tr>{Element("th", name)}{Element("td", value)}</tr>";

    private static string Element(string tag, string text) => $"<{tag}>{Text(text)}</{tag}>";

    private static string Text(string text) => HtmlEncoder.Default.Encode(text);
}
