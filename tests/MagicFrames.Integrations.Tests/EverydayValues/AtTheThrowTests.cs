using System.Data;
using System.Security.Claims;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Newtonsoft.Json.Linq;

namespace MagicFrames.Integrations.Tests.EverydayValues;

public class AtTheThrowTests
{
    private const string Json = """{ "a": { "b": ["before"] } }""";

    [Fact]
    public void A_document_that_is_disposed_on_the_way_out_is_still_shown()
    {
        var report = Record.Exception(Parse).ToStringWithLocals();
        Assert.Contains("""document = { a = { b = ["before"] } }""", report);
        Assert.Contains("""element = { b = ["before"] }""", report);
    }

    [Fact]
    public void Trees_are_shown_as_they_were()
    {
        ShowsAsItWas(JsonNode.Parse(Json), node => node["a"]["b"][0] = "after");
        ShowsAsItWas(new JsonObject { ["a"] = new JsonArray("before") }, node => node["a"][0] = "after");
        ShowsAsItWas(JObject.Parse(Json), token => ((JValue)token["a"]["b"][0]).Value = "after");
        ShowsAsItWas(XElement.Parse("<a><b n='before'/></a>"), xml => xml.Element("b").SetAttributeValue("n", "after"));
    }

    [Fact]
    public void Web_values_are_shown_as_they_were()
    {
        using var response = new HttpResponseMessage { RequestMessage = new(HttpMethod.Get, "/before") };
        ShowsAsItWas(response, sent => sent.RequestMessage.Headers.Add("X-New", "after"));
        ShowsAsItWas(new DefaultHttpContext { Request = { Path = "/before" } }, http => http.Request.Path = "/after");
        ShowsAsItWas(new ProblemDetails { Extensions = { ["a"] = "before" } }, problem => problem.Extensions.Clear());
        ShowsAsItWas(
            new ClaimsPrincipal(new ClaimsIdentity([new("a", "before")])),
            user => user.Identities.First().AddClaim(new("b", "after")));
    }

    [Fact]
    public void Rows_and_hooks_are_shown_as_they_were()
    {
        using var table = new DataTable { Columns = { "Name" } };
        ShowsAsItWas(table.Rows.Add("before"), row => row["Name"] = "after");

        List<string> kept = ["before"];
        ShowsAsItWas(new Hooks { State = { ["kept"] = kept } }, _ => kept.Clear());
    }

    private static void ShowsAsItWas<T>(T value, Action<T> change)
    {
        var before = Inspect.Render(value);
        var error = Record.Exception(() => Fail(value, change));

        Assert.Contains("before", before);
        Assert.NotEqual(before, Inspect.Render(value));
        Assert.Contains($"value = {before}", error.ToStringWithLocals());
    }

    [CaptureLocals]
    private static void Fail<T>(T value, Action<T> change)
    {
        try
        {
            throw new FormatException();
        }
        finally
        {
            change(value);
        }
    }

    [CaptureLocals]
    private static void Parse()
    {
        using var document = JsonDocument.Parse(Json);
        var element = document.RootElement.GetProperty("a");
        element.GetProperty("missing");
    }
}
