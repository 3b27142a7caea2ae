using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

/// <summary>One piece of text to put at a position, in place of <paramref name="Length"/> characters.</summary>
internal readonly record struct Edit(int Position, int Length, string Text);

/// <summary>
/// Changes to one file. Features add theirs without knowing of each other: text is only ever wrapped round spans or put
/// in place of single tokens, so the edits nest as the syntax does, and comments, directives and line breaks all stay.
/// </summary>
internal sealed class EditList
{
    private readonly List<Wrapper> wrappers = [];
    private readonly Dictionary<int, Edit> replacements = [];
    private readonly HashSet<StatementSyntax> braced = [];
    private readonly HashSet<int> extendedLists = [];

    public bool IsEmpty => wrappers.Count == 0 && replacements.Count == 0;

    /// <summary>The spans that were changed or wrapped.</summary>
    public IEnumerable<TextSpan> Spans =>
        wrappers
            .Select(wrapper => wrapper.Span)
            .Concat(replacements.Values.Select(edit => new TextSpan(edit.Position, edit.Length)));

    public void Wrap(TextSpan span, Layer layer, string before, string after = "") =>
        wrappers.Add(new(span, layer, wrappers.Count, before, after));

    /// <summary>Adds statements round a statement, with braces if it stands alone under an <c>if</c> or a loop.</summary>
    public void WrapStatement(StatementSyntax statement, Layer layer, string before, string after = "")
    {
        if (statement.IsEmbedded() && braced.Add(statement))
        {
            Wrap(statement.Span, Layer.Braces, Snippets.Hidden("{"), Snippets.Hidden("}"));
        }

        Wrap(statement.Span, layer, before, after);
    }

    /// <summary>Adds an item before the bracket that closes a comma-separated list.</summary>
    public void AppendToList(int closingBracket, string item, bool isEmpty) =>
        Wrap(
            new TextSpan(closingBracket, 0),
            Layer.Argument,
            extendedLists.Add(closingBracket) && isEmpty ? item : ", " + item
        );

    public void Replace(SyntaxToken token, string text) => Replace(token.Span, text);

    public void Replace(TextSpan span, string text) =>
        replacements[span.Start] = new Edit(span.Start, span.Length, text);

    /// <summary>Puts text in place of the tokens of <paramref name="node"/> that lie between two positions.</summary>
    public void ReplaceTokens(SyntaxNode node, int start, int end, string text)
    {
        var span = TextSpan.FromBounds(start, end);
        foreach (
            var token in node.DescendantTokens(span).Where(token => span.Contains(token.Span) && token.Span.Length > 0)
        )
        {
            // Spaces keep the columns, and a token of several lines must leave its line breaks.
            Replace(
                token,
                text.Length > 0
                    ? text + " "
                    : new string([.. token.Text.Select(letter => SyntaxFacts.IsNewLine(letter) ? letter : ' ')])
            );
            text = "";
        }
    }

    public void Remove(SyntaxNode node) => ReplaceTokens(node, node.SpanStart, node.Span.End, "");

    public IEnumerable<Edit> InOrder()
    {
        // At one position: what closes (inside out), what opens (outside in), what closes an empty span, then a replacement.
        var pieces = new List<((int Position, int Phase, int Reach, int Layer, int Order) Key, Edit Edit)>();
        foreach (var (span, layer, order, before, after) in wrappers)
        {
            pieces.Add(((span.Start, 1, -span.End, (int)layer, order), new Edit(span.Start, 0, before)));
            pieces.Add(
                ((span.End, span.IsEmpty ? 2 : 0, -span.Start, -(int)layer, -order), new Edit(span.End, 0, after))
            );
        }

        pieces.AddRange(replacements.Values.Select(edit => ((edit.Position, 3, 0, 0, 0), edit)));
        pieces.Sort(static (left, right) => left.Key.CompareTo(right.Key));
        return pieces.Select(piece => piece.Edit).Where(edit => edit.Length > 0 || edit.Text.Length > 0);
    }

    private readonly record struct Wrapper(TextSpan Span, Layer Layer, int Order, string Before, string After);
}
