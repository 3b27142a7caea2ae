using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// <c>JsonNode</c>. A parsed node holds an element until it is first used, and only then makes its children. Reading
/// the element leaves it in that state.
/// </summary>
internal static class JsonNodeViews
{
    public const string Value = "System.Text.Json.Nodes.JsonValue";

    public static ValueView OfObject(object node, ReadLimits limits)
    {
        if (UnopenedElement(node, "_dictionary") is { } element)
        {
            return JsonElementViews.OfElement(element, "JsonNode", limits);
        }

        var pairs = node.ItemsIn("_dictionary", out var count).Select(item => Fields.AsPair(item)!.Value);
        return Views.Members(
            pairs.Select(pair => new Part((string)pair.Key!, Child(pair.Value, limits))),
            count,
            limits
        );
    }

    public static ValueView OfArray(object node, ReadLimits limits)
    {
        if (UnopenedElement(node, "_list") is { } element)
        {
            return JsonElementViews.OfElement(element, "JsonNode", limits);
        }

        var items = node.ItemsIn("_list", out var count);
        return Views.Items(items.Select(item => Child(item, limits)), count, limits);
    }

    public static ValueView OfValue(object node, ReadLimits limits)
    {
        var content = ContentOf(node, limits);
        return Libraries.Is(content, JsonElementViews.Element)
            ? JsonElementViews.OfElement(content!, "JsonValue", limits)
            : Views.OfLeaf(content, "JsonValue");
    }

    /// <summary>The element is read first, since the node drops it only after it has made its children.</summary>
    private static object? UnopenedElement(object node, string childrenField)
    {
        var element = node.Field("_jsonElement");
        return node.Field(childrenField) is null ? element : null;
    }

    /// <summary>A leaf is its plain value, so that <c>"name": "password"</c> can hide the value beside it.</summary>
    private static object? Child(object? node, ReadLimits limits)
    {
        if (!Libraries.Is(node, Value))
        {
            return node;
        }

        var content = ContentOf(node!, limits);
        return Libraries.Is(content, JsonElementViews.Element)
            ? JsonElementViews.PlainValue(content!, limits)
            : content;
    }

    private static object? ContentOf(object node, ReadLimits limits)
    {
        if (node.FindField("Value") is not null)
        {
            return Views.WithoutSuffix(node.Field("Value"), limits);
        }

        // The serializer makes nodes that hold the token's own bytes.
        return node.Field("_value") switch
        {
            ReadOnlyMemory<byte> text when !JsonText.IsManaged(text) => JsonText.String(text.Span, false, limits),
            byte[] number => JsonText.Number(number, limits),
            bool flag => flag,
            _ => Views.Opaque("(not shown)"),
        };
    }
}
