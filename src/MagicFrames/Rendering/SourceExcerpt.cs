using System.Text;
using System.Text.RegularExpressions;

namespace MagicFrames.Rendering;

/// <summary>Some source text, and a part of it that keeps its place while the text is made fit to print.</summary>
internal readonly partial record struct SourceExcerpt(string Text, Range? Part = null)
{
    private const int LongestLine = 160;

    /// <summary>A statement as reports show it: redacted, escaped, and on one line that has the part in it.</summary>
    public SourceExcerpt ToOneLine(RenderOptions? options = null)
    {
        var redacted = SourceRedactor.RedactLiterals(this, dropsComments: true, options);
        return redacted.Replace(LineBreak(), JoinLines).Printable(LongestLine);
    }

    /// <summary>Escaped, and cut to a length round the part.</summary>
    public SourceExcerpt Printable(int longest) => Escape().Clip(longest);

    /// <summary>Each line, with as much of the part as is on it.</summary>
    public List<SourceExcerpt> Lines()
    {
        List<SourceExcerpt> lines = [];
        foreach (var line in Text.AsSpan().Split('\n'))
        {
            lines.Add(Slice(line.Start.Value, line.End.Value));
        }

        return lines;
    }

    public SourceExcerpt Slice(int from, int to)
    {
        var part = Part ?? ..0;
        var start = Math.Max(part.Start.Value, from) - from;
        var end = Math.Min(part.End.Value, to) - from;
        return new(Text[from..to], start < end ? start..end : null);
    }

    public SourceExcerpt Replace(Regex pattern, Func<Match, string> replacementOf)
    {
        var result = new StringBuilder();
        var oldPart = Part ?? ..0;
        var start = oldPart.Start.Value;
        var end = oldPart.End.Value;
        var done = 0;
        foreach (Match match in pattern.Matches(Text))
        {
            var replacement = replacementOf(match);
            if (replacement == match.Value)
            {
                continue;
            }

            result.Append(Text, done, match.Index - done);
            done = match.Index + match.Length;

            // A part that starts or ends inside what is replaced takes in all of the replacement.
            if (oldPart.Start.Value > match.Index)
            {
                var past = oldPart.Start.Value - done;
                start = past < 0 ? result.Length : result.Length + replacement.Length + past;
            }

            if (oldPart.End.Value > match.Index)
            {
                end = result.Length + replacement.Length + Math.Max(0, oldPart.End.Value - done);
            }

            result.Append(replacement);
        }

        return new(result.Append(Text, done, Text.Length - done).ToString(), Part is null ? null : start..end);
    }

    private static string JoinLines(Match lineBreak)
    {
        var needsNoSpace = lineBreak.Groups["opening"].Success || lineBreak.Groups["closing"].Success;
        return needsNoSpace ? "" : " ";
    }

    private SourceExcerpt Escape()
    {
        if (Part is not { } part)
        {
            return new(TextOutput.Escape(Text));
        }

        var start = TextOutput.Escape(Text[..part.Start]).Length;
        return new(TextOutput.Escape(Text), start..(start + TextOutput.Escape(Text[part]).Length));
    }

    /// <summary>A statement can hold a whole lambda or initializer, of which only the failing end matters.</summary>
    private SourceExcerpt Clip(int longest)
    {
        if (Text.Length <= longest)
        {
            return this;
        }

        var part = Part ?? ..0;
        var from = part.End.Value <= longest ? 0 : Math.Max(0, part.Start.Value - (longest / 4));
        var to = Math.Min(Text.Length, from + longest);
        from += char.IsLowSurrogate(Text[from]) ? 1 : 0;
        to -= char.IsHighSurrogate(Text[to - 1]) ? 1 : 0;

        var lead = from > 0 ? TextOutput.More : "";
        var tail = to < Text.Length ? TextOutput.More : "";
        var shift = lead.Length - from;
        Range? moved = Part is null ? null : (part.Start.Value + shift)..(Math.Min(part.End.Value, to) + shift);
        return new(lead + Text[from..to] + tail, moved);
    }

    [GeneratedRegex(@"(?<opening>(?<=[(\[]))?[ \t]*[\r\n]\s*(?<closing>(?=\??\.[^.]|[)\];]))?")]
    private static partial Regex LineBreak();
}
