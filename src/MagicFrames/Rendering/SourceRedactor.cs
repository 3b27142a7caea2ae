using System.Text.RegularExpressions;

namespace MagicFrames.Rendering;

/// <summary>
/// Makes a line of source safe to print. A secret can be written in it only as a literal or in a comment, so the rest
/// stays as it is.
/// </summary>
internal static partial class SourceRedactor
{
    public static string Redact(string source)
    {
        var options = Inspect.Options;
        return TextOutput.Escape(
            Literal()
                .Replace(source, literal => literal.Groups["character"].Success ? literal.Value
                    : options.SecretNames.IsSecret(
                        NameBefore().Match(source, 0, literal.Index).Groups["name"].ValueSpan
                    )
                        ? SecretText.Mask
                    : literal.Groups["text"] is { Success: true } text
                        ? string.Concat(
                            source.AsSpan(literal.Index..text.Index),
                            SecretText.Redact(text.Value, options),
                            source.AsSpan((text.Index + text.Length)..(literal.Index + literal.Length))
                        )
                    : literal.Value)
        );
    }

    // A character, a comment, a raw, verbatim or ordinary string (which may lack its end), or a number of four digits or more.
    [GeneratedRegex(
        """"(?<character>'(?:\\.|[^'\\])')|//(?<text>.*)|\$*(?<quotes>"{3,})(?<text>.*?)(?:\k<quotes>|$)|\$?@\$?"(?<text>(?:[^"]|"")*)"?|\$?"(?<text>(?:[^"\\]|\\.)*)"?|\b\d{4,}\w*"""",
        RegexOptions.Singleline
    )]
    private static partial Regex Literal();

    // As in: name = , name == , name: , ["name"] = , ("name", , Name( .
    [GeneratedRegex(
        """(?:(?<name>\w+)\s*(?:\?\?=|[=!+]?=|:|\bis)|"(?<name>[^"]*)"\s*(?:,|\]\s*(?:\?\?|[=!])?=)|(?<name>\b(?:Set|With|Use)\w+)\()\s*$""",
        RegexOptions.RightToLeft
    )]
    private static partial Regex NameBefore();
}
