using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

/// <summary>Applies edits, under the directives that make the compiler treat the copy as the user's own file.</summary>
internal sealed class Emitter
{
    private static readonly Regex Positions = new($"{Snippets.PositionMark}(\\d+){Snippets.PositionMark}");

    private readonly StringBuilder output = new();
    private readonly SyntaxNode root;
    private readonly LineDirectives lines;
    private readonly Func<int, int> toOriginal;
    private readonly bool silenceWarnings;
    private readonly int? topLevelStart;
    private TextSpan[]? holes;
    private bool isOptimized;

    private Emitter(
        SyntaxTree edited,
        SyntaxTree original,
        Func<int, int> toOriginal,
        Func<string, string> pathFromCopy,
        bool silenceWarnings
    )
    {
        root = edited.GetRoot();
        topLevelStart = root.ChildNodes().OfType<GlobalStatementSyntax>().FirstOrDefault()?.SpanStart;
        lines = new LineDirectives(original, pathFromCopy);
        this.toOriginal = toOriginal;
        this.silenceWarnings = silenceWarnings;
    }

    /// <summary>The text that becomes the assembly.</summary>
    public static string ForCompiler(
        SyntaxTree edited,
        SyntaxTree original,
        Func<int, int> toOriginal,
        EditList edits,
        Func<string, string> pathFromCopy,
        bool isOptimized
    ) =>
        new Emitter(edited, original, toOriginal, pathFromCopy, silenceWarnings: false)
        {
            isOptimized = isOptimized,
        }.Emit(edits);

    /// <summary>The text that the compiler and analyzers check, in which only the user's own code may cause a warning.</summary>
    public static string ForChecking(SyntaxTree original, EditList edits) =>
        new Emitter(original, original, position => position, path => path, silenceWarnings: true).Emit(edits);

    public static string WithoutMarks(string text) =>
        Positions.Replace(text, " ").Replace(Snippets.BeginHidden, ' ').Replace(Snippets.EndHidden, ' ');

    private string Emit(EditList edits)
    {
        var text = root.SyntaxTree.GetText().ToString();
        var directives = lines.Relocate(root, toOriginal);
        output.Append(lines.Header());
        var copied = 0;
        foreach (
            var group in edits.InOrder().Concat(directives).GroupBy(edit => edit.Position).OrderBy(group => group.Key)
        )
        {
            output.Append(text, copied, group.Key - copied);
            copied = group.Key + group.Max(edit => edit.Length);
            Append(string.Concat(group.Select(edit => edit.Text)), group.Key);
        }

        return output.Append(text, copied, text.Length - copied).ToString();
    }

    private void Append(string text, int position)
    {
        // As in 'await(task)' or 'return[1]', what comes before may need no space until a name follows it.
        if (
            text.Length > 0
            && output.Length > 0
            && SyntaxFacts.IsIdentifierPartCharacter(output[output.Length - 1])
            && (char.IsLetter(text[0]) || text[0] == '_')
        )
        {
            output.Append(' ');
        }

        // A directive cannot stand inside an interpolated string, so there the code stays on the user's line.
        if (text.IndexOf(Snippets.BeginHidden) < 0 || IsInInterpolation(position))
        {
            output.Append(WithoutMarks(text));
            return;
        }

        var original = toOriginal(position);
        var hide =
            isOptimized && EntryAfter(position) is { } entry
                ? "\n" + lines.Resume(toOriginal(entry))
                : "\n#line hidden\n";
        text = Positions.Replace(text, mark =>
            "\n" + lines.Resume(toOriginal(int.Parse(mark.Groups[1].Value, CultureInfo.InvariantCulture)))
        );
        foreach (var letter in text.Replace($"{Snippets.EndHidden}{Snippets.BeginHidden}", " "))
        {
            _ = letter switch
            {
                Snippets.BeginHidden => output.Append(
                    silenceWarnings ? "\n#pragma warning disable\n#line hidden\n" : hide
                ),
                Snippets.EndHidden => output
                    .Append('\n')
                    .Append(silenceWarnings ? lines.RestoreWarnings(original) : "")
                    .Append(lines.Resume(original)),
                _ => output.Append(letter),
            };
        }
    }

    /// <summary>
    /// The start of a function's first statement, if that is what follows. Optimized code reports a failed bounds or overflow
    /// check at the function's first instruction, which must therefore keep that statement's line.
    /// </summary>
    private int? EntryAfter(int position)
    {
        var token = root.FindToken(position);
        token = token.Span.End <= position ? token.GetNextToken() : token;
        var opener = token.GetPreviousToken();
        var owner = opener.Kind() switch
        {
            SyntaxKind.OpenBraceToken when opener.Parent is BlockSyntax block => block.Parent,
            SyntaxKind.EqualsGreaterThanToken => opener.Parent is ArrowExpressionClauseSyntax arrow
                ? arrow.Parent
                : opener.Parent,
            _ => topLevelStart == token.SpanStart ? root : null,
        };
        return owner is not null && position <= token.SpanStart && FunctionMap.IsFunction(owner)
            ? token.SpanStart
            : null;
    }

    private bool IsInInterpolation(int position) =>
        Array.Exists(
            holes ??= [.. root.DescendantNodes().OfType<InterpolationSyntax>().Select(hole => hole.Span)],
            hole => hole.Start < position && position < hole.End
        );
}
