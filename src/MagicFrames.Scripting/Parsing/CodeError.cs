using System.Globalization;
using System.Text.RegularExpressions;
using MagicFrames.Rendering;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Parsing;

/// <summary>A reason why a text does not compile, and the place in it.</summary>
internal sealed partial record CodeError(ParsedCode Code, int Position, string Message)
{
    private const int MostShown = 5;
    private const int ExcerptWidth = 100;

    public static CodeError Of(Diagnostic error, ParsedCode code, int position) =>
        new(code, position, $"{error.Id}: {Tidy(error.GetMessage(CultureInfo.InvariantCulture))}");

    public static void ThrowIfAny(IEnumerable<CodeError> errors, Scope scope)
    {
        if (errors.Distinct().OrderBy(error => error.Position).ToArray() is { Length: > 0 } all)
        {
            string[] more = all.Length > MostShown ? [$"And {all.Length - MostShown} more."] : [];
            throw new MagicException(
                string.Join(
                    Environment.NewLine,
                    [
                        $"The code does not compile at {scope.Shape.Site}.",
                        .. all.Take(MostShown).Select(error => error.ToString()),
                        .. more,
                    ]
                )
            );
        }
    }

    /// <summary>The line and column, the message, and that line of the text with a mark under the place.</summary>
    public override string ToString()
    {
        var lines = SourceText.From(Code.Text).Lines;
        var (line, column) = (lines.IndexOf(Position), lines.GetLinePosition(Position).Character);
        var source = lines[line].ToString().Replace('\t', ' ');
        var shown = SourceRedactor.Redact(source);

        // Redacting moves the columns.
        var start =
            shown == source ? Math.Clamp(column - (ExcerptWidth / 2), 0, Math.Max(0, shown.Length - ExcerptWidth)) : 0;
        string[] mark = shown == source ? [$"    {new string(' ', column - start)}^"] : [];
        return string.Join(
            Environment.NewLine,
            [
                $"({line + 1},{column + 1}): {Message}",
                $"    {shown.Substring(start, Math.Min(ExcerptWidth, shown.Length - start))}",
                .. mark,
            ]
        );
    }

    private static string Tidy(string message) =>
        GeneratedNames().Replace(message, "").Replace("__f__AnonymousType", "AnonymousType", StringComparison.Ordinal);

    /// <summary>The classes round the code, and the prefix of a file-local type.</summary>
    [GeneratedRegex(@"([\w.]+\.)?__Entry\d+\.(__Code\.)?|\b_\w+_F[0-9A-F]{64}__")]
    private static partial Regex GeneratedNames();
}
