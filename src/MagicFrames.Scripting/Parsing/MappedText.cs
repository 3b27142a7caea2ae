using System.Text;

namespace MagicFrames.Scripting.Parsing;

/// <summary>Generated source that knows which parts of it came from the user's texts.</summary>
internal sealed class MappedText
{
    private readonly StringBuilder text = new();
    private readonly List<(TextSpan Generated, ParsedCode Code, int Start, bool IsCopy)> parts = [];

    public int Length => text.Length;

    public MappedText Append(string generated)
    {
        text.Append(generated);
        return this;
    }

    public MappedText Line(string generated = "") => Append(generated).Append("\n");

    /// <summary>Copies part of a text, making those of the edits that fall within it.</summary>
    public MappedText Copy(ParsedCode code, TextSpan span, IEnumerable<TextChange> edits)
    {
        var done = span.Start;
        var inOrder = edits
            .Where(edit => span.Contains(edit.Span))
            .OrderBy(edit => edit.Span.Start)
            .ThenBy(edit => edit.Span.End);
        foreach (var edit in inOrder)
        {
            Add(code, done, code.Text[done..edit.Span.Start], isCopy: true);
            Add(code, edit.Span.Start, edit.NewText!, isCopy: false);
            done = edit.Span.End;
        }

        Add(code, done, code.Text[done..span.End], isCopy: true);
        return this;
    }

    /// <summary>The place in a user's text that a generated position came from, if any.</summary>
    public (ParsedCode Code, int Position)? Origin(int position)
    {
        var index = parts.FindLastIndex(part => part.Generated.IntersectsWith(position));
        if (index < 0)
        {
            return null;
        }

        // Every position in an edit stands for the start of what it replaced.
        var (generated, code, start, isCopy) = parts[index];
        return (code, isCopy ? start + position - generated.Start : start);
    }

    /// <summary>The nodes of this text's tree that came from the user, and were not generated round them.</summary>
    public IEnumerable<SyntaxNode> UsersNodes(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes().Where(node => Origin(node.SpanStart) is not null);

    public override string ToString() => text.ToString();

    private void Add(ParsedCode code, int start, string part, bool isCopy)
    {
        parts.Add((new TextSpan(text.Length, part.Length), code, start, isCopy));
        text.Append(part);
    }
}
