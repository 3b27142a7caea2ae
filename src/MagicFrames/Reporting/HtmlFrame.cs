using MagicFrames.CompilerServices;
using MagicFrames.Rendering;
using static MagicFrames.Reporting.HtmlCode;

namespace MagicFrames.Reporting;

/// <summary>One frame as HTML: a box that opens, with its source, and its values as trees.</summary>
internal static class HtmlFrame
{
    private const int OpenFrames = 5;

    /// <summary>Only the innermost few frames are open at first.</summary>
    public static string Of(ReportedFrame frame, int index)
    {
        var site = frame.Frame.Site;
        var file = Text(site.File);
        var place = Text($"{Site.FileName(site.File)}:{site.Line}");
        var values = string.Concat(frame.Values.Select(Value));
        var table = values.Length > 0 ? $"""<div class="mf-values">{values}</div>""" : "";
        return $"""
            <details class="mf-frame"{(index < OpenFrames ? " open" : "")}>
            <summary><b>{Text(frame.Title)}</b> <span class="mf-place" title="{file}">{place}</span></summary>
            {Source(frame)}{table}{Note(frame.Note)}
            </details>

            """;
    }

    /// <summary>A box like a frame's, of plain lines.</summary>
    public static string OfLines(string heading, IReadOnlyList<string> lines) =>
        $"""
            <details class="mf-frame" open>
            <summary><b>{Text(heading)}</b></summary>
            <div class="mf-values">{string.Concat(lines.Select(line => Tree(Coloured(line), [])))}</div>
            </details>

            """;

    public static string Note(string? note) => note is null ? "" : $"""<p class="mf-note">{Text(note)}</p>""";

    private static string Source(ReportedFrame frame)
    {
        var lines = frame.ReadSource();
        return lines.Count == 0
            ? Note("The source file is not on this machine")
            : $"""<pre class="mf-source">{string.Concat(lines.Select(Line))}</pre>""";

        static string Line(SourceLine line)
        {
            var current = line.IsCurrent ? " class=\"mf-current\"" : "";
            return $"""<span data-line="{line.Number}"{current}>{Coloured(line.Code)}</span>""";
        }
    }

    private static string Value(ReportedValue value)
    {
        var name = $"""<span class="mf-name{(value.IsMentioned ? " mf-named" : "")}">{Text(value.Name)}</span>""";
        return Tree($"{name} = {ColouredValue(value.Text)}", value.Parts);
    }

    private static string Part(ValueTree part)
    {
        var name = part.Name.Length == 0 ? "" : $"""<span class="mf-name">{Text(part.Name)}</span> = """;
        return Tree(name + ColouredValue(part.Text), part.Children);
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
}
