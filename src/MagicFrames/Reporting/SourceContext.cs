using System.Text.RegularExpressions;
using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>The lines of source to show for a frame, redacted and escaped.</summary>
internal static partial class SourceContext
{
    private const int LinesAround = 2;

    /// <summary>
    /// A statement can hold a whole lambda, of which only this much either side of the failure is shown.
    /// </summary>
    private const int MostLinesAround = 7;

    /// <summary>
    /// Read but not shown, so that a name or an opening quote on an earlier line still hides a secret.
    /// </summary>
    private const int LinesOfLeadIn = 20;

    private const int LongestLine = 400;

    /// <summary>
    /// The statement with the lines round it, if the file is here and still has that statement. Otherwise the statement
    /// alone, from the assembly.
    /// </summary>
    public static List<SourceLine> Of(string file, int line, SourceExcerpt? written, RenderOptions options)
    {
        var statement = written?.Replace(CarriageReturn(), _ => "") ?? new SourceExcerpt("");
        var height = statement.Text.AsSpan().Count('\n');
        var firstRead = Math.Max(1, line - height - LinesAround - LinesOfLeadIn);
        var read = ReadLines(file, firstRead, line + height + LinesAround);
        if (Place(statement, read, line - firstRead) is not var (source, startIndex))
        {
            return written is { } alone ? [new SourceLine(line, alone.ToOneLine(options), IsCurrent: true)] : [];
        }

        var redacted = SourceRedactor.RedactLiterals(source, dropsComments: false, options);
        var lines = redacted.Replace(Tab(), _ => "    ").Lines();
        var marked = lines.FindIndex(each => each.Part is not null);
        var current = marked < 0 ? line - firstRead : marked;
        var first = Math.Max(0, Math.Max(startIndex - LinesAround, current - MostLinesAround));
        var last = Math.Min(startIndex + height + LinesAround, current + MostLinesAround);
        var kept = WithoutSharedIndent([.. lines.Take(first..(last + 1))]);
        return
        [
            .. kept.Select(
                (code, i) => new SourceLine(firstRead + first + i, code.Printable(LongestLine), first + i == current)
            ),
        ];
    }

    /// <summary>
    /// The lines as one text with the statement's part marked, and the index of the line that the statement starts on.
    /// Null unless the statement is there, and reaches over the frame's own line.
    /// </summary>
    private static (SourceExcerpt Source, int StartIndex)? Place(SourceExcerpt statement, string[] lines, int ownIndex)
    {
        if (ownIndex < 0 || ownIndex >= lines.Length)
        {
            return null;
        }

        var text = string.Join('\n', lines);
        var ownStart = lines.Take(ownIndex).Sum(line => line.Length + 1);
        var from = statement.Text.Length == 0 ? ownStart : Math.Max(0, ownStart - statement.Text.Length + 1);
        var start = text.IndexOf(statement.Text, from, StringComparison.Ordinal);
        if (start < 0 || start > ownStart + lines[ownIndex].Length)
        {
            return null;
        }

        Range? part = statement.Part is { } own ? (start + own.Start.Value)..(start + own.End.Value) : null;
        return (new SourceExcerpt(text, part), text.AsSpan(0, start).Count('\n'));
    }

    private static IEnumerable<SourceExcerpt> WithoutSharedIndent(List<SourceExcerpt> lines)
    {
        var texts = lines.Select(line => line.Text).Where(text => !string.IsNullOrWhiteSpace(text));
        var indent = texts.Select(text => text.Length - text.AsSpan().TrimStart(' ').Length).DefaultIfEmpty().Min();
        return lines.Select(line => line.Slice(Math.Min(indent, line.Text.Length), line.Text.Length));
    }

    private static string[] ReadLines(string file, int first, int last)
    {
        try
        {
            // A relative path is not relative to wherever the program happens to run.
            var isHere = Path.IsPathFullyQualified(file) && File.Exists(file);
            return isHere ? [.. File.ReadLines(file).Take(last).Skip(first - 1)] : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    [GeneratedRegex("\r")]
    private static partial Regex CarriageReturn();

    [GeneratedRegex("\t")]
    private static partial Regex Tab();
}

/// <summary>One line of a frame's source. The current one is the line that failed.</summary>
internal readonly record struct SourceLine(int Number, SourceExcerpt Code, bool IsCurrent);
