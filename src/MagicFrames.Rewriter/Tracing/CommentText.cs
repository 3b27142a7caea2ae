using System.Net;
using System.Text.RegularExpressions;

namespace MagicFrames.Rewriter.Tracing;

/// <summary>Reads the words out of comments.</summary>
internal static class CommentText
{
    /// <summary>The lines of the ordinary comments among some trivia, without their slashes and stars.</summary>
    public static IEnumerable<string> Lines(IEnumerable<SyntaxTrivia> trivia) =>
        trivia.SelectMany(RawLines).Select(line => line.Trim()).Where(line => line.Length > 0);

    /// <summary>
    /// A declaration's doc summary as one line, if it has one. It is read from the text, since the compiler parses doc
    /// comments only when it is asked for a documentation file.
    /// </summary>
    public static IEnumerable<string> Summary(SyntaxNode declaration)
    {
        var docLines = declaration
            .GetLeadingTrivia()
            .ToFullString()
            .Split('\n')
            .Select(line => line.Trim())
            .Where(line => line.StartsWith("///", StringComparison.Ordinal))
            .Select(line => line.Substring("///".Length));
        var summary = Regex.Match(string.Join(" ", docLines), "<summary>(.*?)</summary>").Groups[1].Value;

        // <see cref="Name"/> and its like read as the name.
        var withNames = Regex.Replace(summary, "<\\w+\\s+\\w+=\"([^\"]*)\"\\s*/>", "$1");
        var withoutTags = Regex.Replace(withNames, "<[^>]*>", "");
        var text = WebUtility.HtmlDecode(Regex.Replace(withoutTags, "\\s+", " ")).Trim();
        return text.Length == 0 ? [] : [text];
    }

    private static IEnumerable<string> RawLines(SyntaxTrivia trivia)
    {
        if (trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
        {
            return [trivia.ToString().TrimStart('/')];
        }

        if (!trivia.IsKind(SyntaxKind.MultiLineCommentTrivia))
        {
            return [];
        }

        var inside = trivia.ToString().Substring("/*".Length, Math.Max(0, trivia.Span.Length - "/**/".Length));
        return inside.Split('\n').Select(line => line.Trim().TrimStart('*'));
    }
}
