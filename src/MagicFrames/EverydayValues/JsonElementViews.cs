using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// <c>JsonElement</c> and <c>JsonDocument</c>, read from the document's index. That steps over a child of any size at
/// once, and gives the start of a long string without decoding the rest.
/// </summary>
internal sealed class JsonElementViews(object document, ReadOnlyMemory<byte> text, byte[] index, ReadLimits limits)
{
    public const string Element = "System.Text.Json.JsonElement";

    public static ValueView OfElement(object element, ReadLimits limits) => OfElement(element, "JsonElement", limits);

    /// <summary>The label is written only round a string, number, flag or null.</summary>
    public static ValueView OfElement(object element, string label, ReadLimits limits) =>
        element.Field("_parent") is { } document
            ? Of(document, element.Field<int>("_idx"), label, limits)
            : Views.Note($"{label} (undefined)");

    public static ValueView OfDocument(object document, ReadLimits limits) => Of(document, 0, "JsonDocument", limits);

    public static ValueView OfContent(object value, ReadLimits limits)
    {
        var content = (JsonContent)value;
        return Of(content.Document, content.Offset, "JsonElement", limits);
    }

    /// <summary>A string, number, flag or null without its label; any other element as it is.</summary>
    public static object? PlainValue(object element, ReadLimits limits) =>
        OfElement(element, limits).Arguments is [var leaf] ? leaf.Value : element;

    private static ValueView Of(object document, int offset, string label, ReadLimits limits)
    {
        var text = document.Field<ReadOnlyMemory<byte>>("_utf8Json");
        if (text.IsEmpty || document.Field<object>("_parsedData").FieldOrNull<byte[]>("_data") is not { } index)
        {
            return Views.Note($"{label} (disposed)");
        }

        return JsonText.IsManaged(text)
            ? Views.Opaque(label)
            : new JsonElementViews(document, text, index, limits).ViewAt(offset, label);
    }

    private ValueView ViewAt(int offset, string label)
    {
        var row = RowAt(offset);
        return row.Kind switch
        {
            JsonKind.Object => Views.Members(Properties(offset), row.Length, limits),
            JsonKind.Array => Views.Items(Children(offset).Select(ValueAt), row.Length, limits),
            _ => Views.OfLeaf(ValueAt(offset), label),
        };
    }

    /// <summary>Where each direct child is in the index. In an object, names and values take turns.</summary>
    private IEnumerable<int> Children(int parent)
    {
        var end = parent + RowAt(parent).Extent - JsonRow.Size;
        for (var child = parent + JsonRow.Size; child < end; child += RowAt(child).Extent)
        {
            yield return child;
        }
    }

    private IEnumerable<Part> Properties(int parent)
    {
        foreach (var offset in Children(parent).Where(child => RowAt(child).Kind == JsonKind.Name))
        {
            // The part of a name that is not read could be what makes its value a secret.
            yield return ValueAt(offset) is string name
                ? new Part(name, ValueAt(offset + JsonRow.Size))
                : new Part("(a very long name)", Views.Note("(not shown)"));
        }
    }

    private object? ValueAt(int offset)
    {
        var row = RowAt(offset);
        return row.Kind switch
        {
            JsonKind.String or JsonKind.Name => JsonText.String(BytesOf(row), isEscaped: true, limits),
            JsonKind.Number => JsonText.Number(BytesOf(row), limits),
            JsonKind.True => true,
            JsonKind.False => false,
            JsonKind.Null => null,
            _ => new JsonContent(document, offset),
        };
    }

    private ReadOnlySpan<byte> BytesOf(JsonRow row) => text.Span.Slice(row.Start, row.Length);

    private JsonRow RowAt(int offset)
    {
        var row = JsonRow.At(index, offset);
        return row.Matches(text.Span) ? row : throw new MissingFieldException("JsonDocument", "_parsedData");
    }
}
