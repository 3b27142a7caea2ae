using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

/// <summary>
/// The changes to one file. Text is only ever wrapped round spans or put in place of single tokens. So the edits nest
/// as the syntax does, and comments, directives and line breaks all stay. <see cref="Layer"/> orders those round one
/// span.
/// </summary>
internal sealed class EditList
{
    private readonly List<Wrapper> wrappers = [];
    private readonly Dictionary<int, Edit> replacements = [];
    private readonly HashSet<StatementSyntax> braced = [];
    private readonly HashSet<int> extendedLists = [];

    /// <summary>What happens at one position, in the order in which it is written.</summary>
    private enum Phase
    {
        Close,
        Open,
        CloseEmptySpan,
        Replace,
    }

    public bool IsEmpty => wrappers.Count == 0 && replacements.Count == 0;

    /// <summary>The spans that were changed or wrapped.</summary>
    public IEnumerable<TextSpan> Spans =>
        wrappers
            .Select(wrapper => wrapper.Span)
            .Concat(replacements.Values.Select(edit => new TextSpan(edit.Position, edit.Length)));

    public void Wrap(TextSpan span, Layer layer, string before, string after = "") =>
        wrappers.Add(new(span, layer, wrappers.Count, before, after));

    /// <summary>Adds statements round a statement, and braces if it stands alone under an <c>if</c> or loop.</summary>
    public void WrapStatement(StatementSyntax statement, Layer layer, string before, string after = "")
    {
        if (statement.IsEmbedded() && braced.Add(statement))
        {
            Wrap(statement.Span, Layer.Braces, Snippets.Hidden("{"), Snippets.Hidden("}"));
        }

        Wrap(statement.Span, layer, before, after);
    }

    /// <summary>Adds an item before the bracket that closes a comma-separated list.</summary>
    public void AppendToList(int closingBracket, string item, bool isEmpty)
    {
        var isFirstAddition = extendedLists.Add(closingBracket);
        var separator = isEmpty && isFirstAddition ? "" : ", ";
        Wrap(new TextSpan(closingBracket, 0), Layer.Argument, separator + item);
    }

    public void Replace(SyntaxToken token, string text) => Replace(token.Span, text);

    public void Replace(TextSpan span, string text) =>
        replacements[span.Start] = new Edit(span.Start, span.Length, text);

    /// <summary>Puts text in place of the tokens of <paramref name="node"/> that lie between two positions.</summary>
    public void ReplaceTokens(SyntaxNode node, int start, int end, string text)
    {
        var span = TextSpan.FromBounds(start, end);
        var tokens = node.DescendantTokens(span).Where(token => span.Contains(token.Span) && token.Span.Length > 0);
        var isFirst = true;
        foreach (var token in tokens)
        {
            Replace(token, isFirst && text.Length > 0 ? text + " " : Blank(token));
            isFirst = false;
        }
    }

    public void Remove(SyntaxNode node) => ReplaceTokens(node, node.SpanStart, node.Span.End, "");

    /// <summary>The edits by position. At one position, spans close from the inside and open from outside.</summary>
    public IEnumerable<Edit> InOrder()
    {
        var pieces = new List<((int Position, Phase Phase, int Reach, int Layer, int Order) Key, Edit Edit)>();
        foreach (var (span, layer, order, before, after) in wrappers)
        {
            var opening = (span.Start, Phase.Open, -span.End, (int)layer, order);
            pieces.Add((opening, new Edit(span.Start, 0, before)));

            var phase = span.IsEmpty ? Phase.CloseEmptySpan : Phase.Close;
            var closing = (span.End, phase, -span.Start, -(int)layer, -order);
            pieces.Add((closing, new Edit(span.End, 0, after)));
        }

        pieces.AddRange(replacements.Values.Select(edit => ((edit.Position, Phase.Replace, 0, 0, 0), edit)));
        pieces.Sort(static (left, right) => left.Key.CompareTo(right.Key));
        return pieces.Select(piece => piece.Edit).Where(edit => edit.Length > 0 || edit.Text.Length > 0);
    }

    /// <summary>Spaces keep the columns, and a token of several lines must leave its line breaks.</summary>
    private static string Blank(SyntaxToken token) =>
        new([.. token.Text.Select(letter => SyntaxFacts.IsNewLine(letter) ? letter : ' ')]);

    private readonly record struct Wrapper(TextSpan Span, Layer Layer, int Order, string Before, string After);
}
