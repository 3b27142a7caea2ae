using System.Text.RegularExpressions;

namespace MagicFrames.Rendering;

/// <summary>
/// Makes source safe to print. A secret can be written in it only as a literal or in a comment, so the rest stays as it
/// is.
/// </summary>
internal static partial class SourceRedactor
{
    // A string may lack its end, since the source may be one line of it. The group 'text' is what lies inside.
    private const string Character = """(?<character>'(?:\\.|[^'\\])')""";
    private const string Comment = """(?<comment>//(?<text>[^\r\n]*)|/\*(?<text>.*?)(?:\*/|$))""";
    private const string RawString = """\$*(?<quotes>"{3,})(?<text>.*?)(?:\k<quotes>|$)""";
    private const string VerbatimString = """\$?@\$?"(?<text>(?:[^"]|"")*)"?""";
    private const string PlainString = """\$?"(?<text>(?:[^"\\\r\n]|\\.)*)"?""";
    private const string LongNumber = @"\b\d{4,}\w*";

    /// <summary>Matches each comment, and each literal that could be a secret.</summary>
    public const string LiteralPattern =
        $"{Character}|{Comment}|{RawString}|{VerbatimString}|{PlainString}|{LongNumber}";

    // As in: name = , name == , name: , name is .
    private const string Variable = @"(?<name>\w+)\s*(?:\?\?=|[=!+]?=|:|\bis)";

    // As in: ("name", or ["name"] = .
    private const string Key = "\"(?<name>[^\"]*)\"" + @"\s*(?:,|\]\s*(?:\?\?|[=!])?=)";

    // As in: WithName( .
    private const string Setter = @"(?<name>\b(?:Set|With|Use)\w+)\(";

    /// <summary>Redacts and escapes one line.</summary>
    public static string Redact(string source) =>
        TextOutput.Escape(RedactLiterals(new SourceExcerpt(source), dropsComments: false).Text);

    /// <summary>Redacts any number of lines, and escapes nothing. Each line stays the line that it was.</summary>
    public static SourceExcerpt RedactLiterals(SourceExcerpt source, bool dropsComments, RenderOptions? options = null)
    {
        options ??= Inspect.Options;
        return source.Replace(Literal(), Replacement);

        string Replacement(Match literal)
        {
            if (dropsComments && literal.Groups["comment"].Success)
            {
                return "";
            }

            var redacted = Redact(source.Text, literal, options);
            var lostLines = literal.ValueSpan.Count('\n') - redacted.AsSpan().Count('\n');
            return redacted + new string('\n', lostLines);
        }
    }

    private static string Redact(string source, Match literal, RenderOptions options)
    {
        if (literal.Groups["character"].Success)
        {
            return literal.Value;
        }

        var name = NameBefore().Match(source, 0, literal.Index).Groups["name"].ValueSpan;
        if (options.SecretNames.IsSecret(name) || options.KnownSecrets?.Include(literal.Value) == true)
        {
            return SecretText.Mask;
        }

        var text = literal.Groups["text"];
        var isSettingPath = SettingPath().IsMatch(text.ValueSpan) && options.KnownSecrets?.Include(text.Value) != true;
        if (!text.Success || isSettingPath)
        {
            return literal.Value;
        }

        var opening = source.AsSpan(literal.Index..text.Index);
        var closing = source.AsSpan((text.Index + text.Length)..(literal.Index + literal.Length));
        return string.Concat(opening, SecretText.Redact(text.Value, options), closing);
    }

    [GeneratedRegex(LiteralPattern, RegexOptions.Singleline)]
    private static partial Regex Literal();

    // As in configuration["Jwt:Issuer"], which looks like a header line and has no value in it.
    [GeneratedRegex("^[A-Z][A-Za-z]*(?::[A-Z][A-Za-z]*)+$")]
    private static partial Regex SettingPath();

    // With \G, only what ends right before the literal is tried, and not each place in the text before it.
    [GeneratedRegex($@"(?:{Variable}|{Key}|{Setter})\s*\G", RegexOptions.RightToLeft)]
    private static partial Regex NameBefore();
}
