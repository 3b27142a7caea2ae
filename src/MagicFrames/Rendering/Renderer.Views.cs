using System.Globalization;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

// The layout of one view: Label(arguments) { members } [items].
internal sealed partial class Renderer
{
    private const int LongestPlainName = 200;

    private void WriteView(ValueView view, Position position)
    {
        if (view.IsNotCopied && !ReferenceEquals(view, ValueView.NotCopiedField) && position.Depth >= options.MaxDepth)
        {
            timesTooDeep++;
            output.Write(TextOutput.More);
        }
        else if (view.IsNotCopied)
        {
            WriteNotCopied(view);
        }
        else if (view.Text is { } text)
        {
            WriteText(text, view.Count ?? (view.HasMore ? null : text.Length), isQuoted: true);
        }
        else
        {
            WriteLists(view, position);
        }
    }

    private void WriteLists(ValueView view, Position position)
    {
        var start = output.Length;
        output.Write(view.Label);
        if (view.Arguments is { } arguments)
        {
            WriteList("(", arguments, ")", view, position);
        }

        WriteSpaced("{ ", view.Members, " }");
        WriteSpaced("[", view.Items, "]");
        WriteSpaced(view.IsLonePair ? "" : "{ ", view.Entries, view.IsLonePair ? "" : " }");

        void WriteSpaced(string open, IReadOnlyList<Part>? parts, string close)
        {
            if (parts is not null)
            {
                output.Write(output.Length > start ? " " : "");
                WriteList(open, parts, close, view, position);
            }
        }
    }

    private void WriteList(string open, IReadOnlyList<Part> parts, string close, ValueView view, Position position)
    {
        var secrets = new PartSecrets(view, options.SecretNames, position.TupleLabels);
        output.Write(open);
        var written = 0;
        while (written < parts.Count && HasRoomFor(parts, written, view, position))
        {
            output.Write(written > 0 ? ", " : "");
            WritePart(parts, written, secrets.Hides(parts[written], written), view, position);
            written++;
        }

        var rest = DescribeRest(parts, written, view, position);
        if (rest is not null)
        {
            timesTooDeep += position.Depth >= options.MaxDepth ? 1 : 0;
            output.Write(written > 0 ? ", " : "").Write(rest);
            position.Children?.Add(new ValueTree("", rest, []));
        }

        var isEmpty = written == 0 && rest is null;
        output.Write(isEmpty ? close.AsSpan().TrimStart() : close);
    }

    private bool HasRoomFor(IReadOnlyList<Part> parts, int index, ValueView view, Position position)
    {
        // Without its text, Uri("...") or FormatException("...") would say nothing.
        var isTextOfLabel = parts == view.Arguments && view.Label.Length > 0 && parts[index].Value is string;
        return !output.IsFull && (isTextOfLabel || (position.Depth < options.MaxDepth && index < options.MaxItems));
    }

    /// <summary>What stands for the parts that are left out; null when there are none.</summary>
    private string? DescribeRest(IReadOnlyList<Part> parts, int written, ValueView view, Position position)
    {
        var isLastList = parts == view.LastList;
        if (isLastList && view.WasInterrupted)
        {
            return $"{TextOutput.More} (changed while being read)";
        }

        var hasUnread = isLastList && view.HasMore;
        if (written == parts.Count && !hasUnread)
        {
            return null;
        }

        var left = (hasUnread ? view.Count : parts.Count) - written;
        return left > 0 && position.Depth < options.MaxDepth
            ? string.Create(CultureInfo.InvariantCulture, $"{TextOutput.More} {left} more")
            : TextOutput.More;
    }

    private void WritePart(IReadOnlyList<Part> parts, int index, bool isSecret, ValueView view, Position position)
    {
        var part = parts[index];
        var name = WriteName(parts, index, view, position);
        var inner = new Position(
            position.Depth + 1,
            TupleLabels.Of(part, position.TupleLabels),
            Path: position.Path is null ? null : position.Path + (name.StartsWith('[') ? "" : ".") + name,
            Children: position.Children is null ? null : []
        );

        var start = output.Length;
        if (!isSecret && parts == view.Items && IsPlainByte(part))
        {
            output.Write(Numbers.Hexadecimal((byte)part.Value!));
        }
        else
        {
            Write(part, isSecret, inner);
        }

        position.Children?.Add(TreeSince(start, name, inner.Children!));
    }

    /// <summary>Writes what goes before the value of a member or entry, and gives any part's name in a tree.</summary>
    private string WriteName(IReadOnlyList<Part> parts, int index, ValueView view, Position position)
    {
        if (parts == view.Items)
        {
            return string.Create(CultureInfo.InvariantCulture, $"[{index}]");
        }

        if (parts == view.Arguments)
        {
            return string.Create(CultureInfo.InvariantCulture, $"Item{index + 1}");
        }

        var start = output.Length;
        if (parts == view.Entries)
        {
            output.Write("[");
            var keyPosition = new Position(position.Depth + 1, position.TupleLabels, Path: null, Children: null);
            Write(Part.Item(parts[index].Key, view.KeyType), isSecret: false, keyPosition);
            output.Write("]");
        }
        else
        {
            WriteMemberName(parts[index]);
        }

        var written = output.TextFrom(start);
        output.Write(" = ");
        return written;
    }

    private void WriteMemberName(Part member)
    {
        // A name can be data of any size, such as a key of JSON.
        var name = member.Name ?? "";
        if (name.Length > LongestPlainName)
        {
            WriteText(name, name.Length, isQuoted: true);
        }
        else
        {
            output.Write(member.Field is null ? SecretText.Redact(name, options) : name);
        }
    }

    private bool IsPlainByte(Part part) =>
        part.Value is byte && part.DeclaredType == typeof(byte) && options.FormatterFor(part.Value) is null;
}
