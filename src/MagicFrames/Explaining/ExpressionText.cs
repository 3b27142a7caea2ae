using System.Text.RegularExpressions;
using MagicFrames.Rendering;

namespace MagicFrames.Explaining;

/// <summary>
/// Puts a part of a statement on one line, as written but without comments and the operator <c>!</c>.
/// </summary>
internal static partial class ExpressionText
{
    private const int LongestText = 200;

    // After an operand, and not the start of != or of a negation after a cast.
    private const string Suppression = """(?<dropped>(?<=[\w)\]"])!(?![=\w]))""";

    // Inside a chain of members or brackets a line break stands for nothing, and elsewhere for a space.
    private const string BreakInAChain = @"(?<dropped>\s*\n\s*(?=\??\.|[)\]])|(?<=[(\[.])\s*\n\s*)";
    private const string Break = @"(?<space>\s*\n\s*)";

    public static string Of(string statement, Range part)
    {
        var text = SourceRedactor.RedactLiterals(new SourceExcerpt(statement[part]), dropsComments: true).Text;
        var line = TextOutput.Escape(Noise().Replace(text, Replacement));

        // The end of a long chain is what was null.
        return line.Length <= LongestText
            ? line
            : $"{line[..(LongestText / 2)]}{TextOutput.More}{line[^(LongestText / 2)..]}";
    }

    private static string Replacement(Match match)
    {
        if (match.Groups["space"].Success)
        {
            return " ";
        }

        return match.Groups["dropped"].Success ? "" : match.Value;
    }

    [GeneratedRegex($"{SourceRedactor.LiteralPattern}|{Suppression}|{BreakInAChain}|{Break}", RegexOptions.Singleline)]
    private static partial Regex Noise();
}
