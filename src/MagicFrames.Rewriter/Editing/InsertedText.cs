using System.Globalization;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

/// <summary>A stretch of generated code that has one place in the symbols.</summary>
/// <param name="Code">Plain C#.</param>
/// <param name="IsHidden">Whether debuggers and coverage tools are to pass over it.</param>
/// <param name="At">The position whose line it is to have, if not its own.</param>
internal readonly record struct InsertedPiece(string Code, bool IsHidden, int? At);

/// <summary>
/// Reads the control characters that <see cref="Snippets.Hidden"/> and <see cref="Snippets.At"/> put in generated text.
/// </summary>
internal static class InsertedText
{
    private static readonly char[] Controls = [Snippets.BeginHidden, Snippets.EndHidden, Snippets.PositionMark];

    public static IEnumerable<InsertedPiece> Pieces(string text)
    {
        var isHidden = false;
        int? at = null;
        var start = 0;
        while (start < text.Length)
        {
            var control = text.IndexOfAny(Controls, start);
            var end = control < 0 ? text.Length : control;
            if (end > start)
            {
                yield return new InsertedPiece(text.Substring(start, end - start), isHidden, at);
            }

            if (control < 0)
            {
                yield break;
            }

            isHidden = text[control] == Snippets.BeginHidden;
            at = null;
            start = control + 1;
            if (text[control] == Snippets.PositionMark)
            {
                var endOfNumber = text.IndexOf(Snippets.PositionMark, start);
                at = int.Parse(text.Substring(start, endOfNumber - start), CultureInfo.InvariantCulture);
                start = endOfNumber + 1;
            }
        }
    }

    /// <summary>The text with spaces for its control characters, for where no directive can go.</summary>
    public static string WithoutDirectives(string text)
    {
        // The position's digits lie between each odd separator and the next.
        var code = text.Split(Snippets.PositionMark).Where((_, index) => index % 2 == 0);
        return string.Join(" ", code).Replace(Snippets.BeginHidden, ' ').Replace(Snippets.EndHidden, ' ');
    }
}
