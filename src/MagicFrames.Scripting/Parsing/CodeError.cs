using System.Globalization;
using System.Text.RegularExpressions;
using MagicFrames.Rendering;

namespace MagicFrames.Scripting.Parsing;

/// <summary>A reason why a text does not compile, and the place in it.</summary>
internal sealed partial record CodeError(ParsedCode Code, int Position, string Message)
{
    private const int MostShown = 5;
    private const int ExcerptWidth = 100;

    public static CodeError Of(Diagnostic error, ParsedCode code, int position) =>
        new(code, position, $"{error.Id}: {Tidy(error.GetMessage(CultureInfo.InvariantCulture))}");

    public static void ThrowIfAny(IEnumerable<CodeError> errors, CallSiteInfo site)
    {
        var all = errors.Distinct().OrderBy(error => error.Position).ToArray();
        if (all.Length == 0)
        {
            return;
        }

        List<string> lines = [$"The code does not compile at {site}."];
        lines.AddRange(all.Take(MostShown).Select(error => error.ToString()));
        if (all.Length > MostShown)
        {
            lines.Add($"And {all.Length - MostShown} more.");
        }

        throw new MagicException(string.Join(Environment.NewLine, lines));
    }

    /// <summary>The line and column, the message, and that line of the text with a caret under the place.</summary>
    public override string ToString()
    {
        var lines = SourceText.From(Code.Text).Lines;
        var place = lines.GetLinePosition(Position);
        var heading = $"({place.Line + 1},{place.Character + 1}): {Message}";
        var source = lines[place.Line].ToString().Replace('\t', ' ');
        var redacted = SourceRedactor.Redact(source);
        if (redacted != source)
        {
            // Redacting moves the columns, so a caret would point at the wrong place.
            return string.Join(Environment.NewLine, heading, Excerpt(redacted, 0));
        }

        var start = Math.Clamp(place.Character - (ExcerptWidth / 2), 0, Math.Max(0, source.Length - ExcerptWidth));
        var caret = $"    {new string(' ', place.Character - start)}^";
        return string.Join(Environment.NewLine, heading, Excerpt(source, start), caret);
    }

    private static string Excerpt(string line, int start) =>
        $"    {line.AsSpan(start, Math.Min(ExcerptWidth, line.Length - start))}";

    private static string Tidy(string message) =>
        GeneratedNames().Replace(message, "").Replace("__f__AnonymousType", "AnonymousType", StringComparison.Ordinal);

    /// <summary>The classes round the code, and the prefix of a file-local type.</summary>
    [GeneratedRegex(@"([\w.]+\.)?__Entry\d+\.(__Code\.)?|\b_\w+_F[0-9A-F]{64}__")]
    private static partial Regex GeneratedNames();
}
