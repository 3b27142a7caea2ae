using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>The lines of source to show for a frame, redacted and escaped.</summary>
internal static class SourceContext
{
    private const int LinesAround = 2;

    /// <summary>
    /// Read but not shown, so that a name or an opening quote on an earlier line still hides a secret.
    /// </summary>
    private const int LinesOfLeadIn = 20;

    private const int LongestLine = 400;

    /// <summary>
    /// The statement with the lines round it, if the file is here and still has that statement. Otherwise the statement
    /// alone, from the assembly.
    /// </summary>
    public static List<SourceLine> Of(ReportedFrame frame)
    {
        var site = frame.Frame.Site;
        var lines = Read(site.File, site.Line);
        var own = lines.FindIndex(line => line.Number == site.Line);
        if (frame.Statement is not { } statement)
        {
            return own < 0 ? [] : lines;
        }

        var column = own < 0 ? -1 : lines[own].Code.Text.IndexOf(statement, StringComparison.Ordinal);
        if (column < 0)
        {
            return [new SourceLine(site.Line, new SourceExcerpt(statement, frame.FailingPart))];
        }

        if (frame.FailingPart is { } part)
        {
            var moved = (column + part.Start.Value)..(column + part.End.Value);
            lines[own] = lines[own] with { Code = lines[own].Code with { Part = moved } };
        }

        return lines;
    }

    private static List<SourceLine> Read(string file, int line)
    {
        var firstShown = Math.Max(1, line - LinesAround);
        var firstRead = Math.Max(1, firstShown - LinesOfLeadIn);
        var source = new SourceExcerpt(string.Join('\n', ReadLines(file, firstRead, line + LinesAround)));
        var redacted = SourceRedactor.RedactLiterals(source, dropsComments: false).Text;
        if (redacted.Length == 0)
        {
            return [];
        }

        var texts = redacted
            .Replace("\t", "    ", StringComparison.Ordinal)
            .Split('\n')
            .Skip(firstShown - firstRead)
            .ToList();
        var indents = texts.Where(text => !string.IsNullOrWhiteSpace(text)).Select(IndentOf);
        var sharedIndent = indents.DefaultIfEmpty().Min();
        return [.. texts.Select((text, index) => new SourceLine(firstShown + index, Printable(text, sharedIndent)))];
    }

    private static int IndentOf(string text) => text.Length - text.AsSpan().TrimStart(' ').Length;

    private static SourceExcerpt Printable(string text, int indent) =>
        new(new TextOutput(LongestLine).Write(text.AsSpan(Math.Min(indent, text.Length))).ToString());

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
}

internal readonly record struct SourceLine(int Number, SourceExcerpt Code);
