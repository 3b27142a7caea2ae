using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// LINQ to XML. Every element and attribute is a member under its local name, the root too, so that a name can make
/// its content a secret. Text beside attributes or other elements is the member <c>Value</c>.
/// </summary>
internal static class XmlViews
{
    public const string Element = "System.Xml.Linq.XElement";

    private const string Text = "System.Xml.Linq.XText";
    private const string NamespaceOfPrefixes = "http://www.w3.org/2000/xmlns/";

    /// <summary>How many nodes in a row to pass that are not shown, such as comments and indentation.</summary>
    private const int MostPassedInARow = 64;

    public static ValueView OfDocument(object document, ReadLimits limits) =>
        ContentOf(document, limits) with
        {
            Label = "XDocument",
        };

    public static ValueView OfElement(object element, ReadLimits limits) =>
        Views.Labelled(element) with
        {
            Members = [new Part(NameOf(element), PlainValue(element) ?? ContentOf(element, limits))],
        };

    public static ValueView OfAttribute(object attribute, ReadLimits limits) =>
        Views.Labelled(attribute) with
        {
            Members = [new Part(NameOf(attribute), attribute.Field("value"))],
        };

    public static ValueView OfContent(object content, ReadLimits limits) =>
        ContentOf(((XmlContent)content).Element, limits);

    private static ValueView ContentOf(object container, ReadLimits limits)
    {
        var gaveUp = false;
        var view = Views.Members(Shown(), count: null, limits);
        return gaveUp ? view with { HasMore = true } : view;

        IEnumerable<Part> Shown()
        {
            var passed = 0;
            foreach (var part in Attributes(container).Concat(Children(container)))
            {
                if (part is { } shown)
                {
                    passed = 0;
                    yield return shown;
                }
                else if (++passed > MostPassedInARow)
                {
                    gaveUp = true;
                    yield break;
                }
            }
        }
    }

    /// <summary>Null for each that only declares a namespace.</summary>
    private static IEnumerable<Part?> Attributes(object container) =>
        Ring(container.FieldIfAny("lastAttr"))
            .Select<object, Part?>(attribute =>
                DeclaresNamespace(attribute) ? null : new Part(NameOf(attribute), attribute.Field("value"))
            );

    /// <summary>Null for each that is neither an element nor text.</summary>
    private static IEnumerable<Part?> Children(object container)
    {
        // Until someone asks for its nodes, an element keeps lone text as a string.
        var content = container.Field("content");
        return content is string text ? [TextPart(text)] : Ring(content).Select(ChildPart);
    }

    private static Part? ChildPart(object node)
    {
        if (Libraries.Is(node, Element))
        {
            return new Part(NameOf(node), PlainValue(node) ?? new XmlContent(node));
        }

        return Libraries.Is(node, Text) ? TextPart(node.Field<string>("text")) : null;
    }

    private static Part? TextPart(string text)
    {
        const int LongestIndentation = 256;
        return text.Length <= LongestIndentation && string.IsNullOrWhiteSpace(text) ? null : new Part("Value", text);
    }

    /// <summary>The text of an element that has nothing else; null for any other.</summary>
    private static object? PlainValue(object element)
    {
        if (element.Field("lastAttr") is not null)
        {
            return null;
        }

        return element.Field("content") switch
        {
            null => "",
            string text => text,
            var only when Libraries.Is(only, Text) && only.Field("next") == only => only.Field("text"),
            _ => null,
        };
    }

    /// <summary>A container points at its last node, and the last points at the first.</summary>
    private static IEnumerable<object> Ring(object? last)
    {
        var node = last?.Field("next");
        while (node is not null)
        {
            yield return node;
            node = node == last ? null : node.Field("next");
        }
    }

    private static string NameOf(object named) => named.Field<object>("name").Field<string>("_localName");

    private static bool DeclaresNamespace(object attribute)
    {
        var space = attribute.Field<object>("name").Field<object>("_ns").Field<string>("_namespaceName");
        return space == NamespaceOfPrefixes || (space.Length == 0 && NameOf(attribute) == "xmlns");
    }
}
