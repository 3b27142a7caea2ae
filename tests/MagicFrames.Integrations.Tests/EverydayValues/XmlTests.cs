using System.Xml.Linq;

namespace MagicFrames.Integrations.Tests.EverydayValues;

public class XmlTests
{
    [Theory]
    [InlineData("<a/>", """a = "" """)]
    [InlineData("<a>x</a>", """a = "x" """)]
    [InlineData("<a><![CDATA[<x>]]></a>", """a = "<x>" """)]
    [InlineData("<a n='1'>x</a>", """a = { n = "1", Value = "x" } """)]
    [InlineData("<a> <b>1</b> <!-- c --> <b n='2'/> </a>", """a = { b = "1", b = { n = "2" } } """)]
    [InlineData("<p:a xmlns:p='urn:p' xmlns='urn:q' p:n='1'/>", """a = { n = "1" } """)]
    [InlineData("<password>FAKE</password>", "password = [redacted] ")]
    [InlineData("<a apiKey='FAKE'><secret><b>FAKE</b></secret></a>", "a = { apiKey = [redacted], secret = [redacted] } ")]
    [InlineData("<add value='FAKE' key='DbPassword'/>", """add = { value = [redacted], key = "DbPassword" } """)]
    [InlineData("<set name='token'>FAKE</set>", """set = { name = "token", Value = [redacted] } """)]
    [InlineData("<db>Host=a;Pwd=FAKE</db>", """db = "Host=a;Pwd=[redacted]" """)]
    public void Elements_and_attributes_are_members(string xml, string members)
    {
        Assert.Equal($"XElement {{ {members}}}", Inspect.Render(XElement.Parse(xml, LoadOptions.PreserveWhitespace)));
        Assert.Equal($"XDocument {{ {members}}}", Inspect.Render(XDocument.Parse(xml)));
    }

    [Fact]
    public void An_attribute_is_redacted_by_its_name() =>
        Assert.Equal("XAttribute { token = [redacted] }", Inspect.Render(new XAttribute("token", "FAKE")));

    [Fact]
    public void Reading_stops_at_the_limits()
    {
        var wide = new XElement("a", Enumerable.Range(0, 1000).Select(i => new XElement("b", i)));
        var brief = new RenderOptions { MaxItems = 2 };
        Assert.Equal("""XElement { a = { b = "0", b = "1", ... } }""", Inspect.Render(wide, brief));

        var comments = new XElement("a", Enumerable.Range(0, 1000).Select(_ => new XComment("")), new XElement("b"));
        Assert.Equal("XElement { a = { ... } }", Inspect.Render(comments));
    }
}
