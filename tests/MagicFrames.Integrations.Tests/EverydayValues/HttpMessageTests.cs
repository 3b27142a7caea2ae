using System.Net;
using System.Net.Http.Headers;

namespace MagicFrames.Integrations.Tests.EverydayValues;

/// <summary>The messages are only made, and never sent.</summary>
public class HttpMessageTests
{
    [Fact]
    public void A_request_has_its_method_address_and_headers_but_not_its_body()
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, "https://ann:FAKE@shop.test/7?sig=FAKE&page=2")
        {
            Headers = { { "Authorization", "Basic FAKE" }, { "Cookie", "a=FAKE" }, { "Accept", "a/b, c/d" } },
            Content = new StringContent("FAKE"),
        };
        Assert.Equal(
            """HttpRequestMessage("PUT", "https://ann:[redacted]@shop.test/7?sig=[redacted]&page=2") { Headers = { """
                + """["Authorization"] = [redacted], ["Cookie"] = [redacted], ["Accept"] = ["a/b", "c/d"], """
                + """["Content-Type"] = "text/plain; charset=utf-8" } }""",
            Inspect.Render(request));
    }

    [Fact]
    public void A_response_has_its_status_and_its_request()
    {
        using var response = new HttpResponseMessage(HttpStatusCode.BadGateway) { ReasonPhrase = "Bad Gateway" };
        Assert.Equal("HttpResponseMessage(502 BadGateway)", Inspect.Render(response));

        response.StatusCode = (HttpStatusCode)599;
        response.RequestMessage = new HttpRequestMessage(HttpMethod.Get, "/items");
        response.Headers.TryAddWithoutValidation("Set-Cookie", "a=FAKE");
        response.Headers.TryAddWithoutValidation("Retry-After", "not valid");
        response.Content.Headers.ContentLength = 12;
        Assert.Equal(
            """HttpResponseMessage(599) { ReasonPhrase = "Bad Gateway", """
                + """RequestMessage = HttpRequestMessage("GET", "/items"), Headers = { """
                + """["Set-Cookie"] = [redacted], ["Retry-After"] = "not valid", ["Content-Length"] = 12 } }""",
            Inspect.Render(response));
    }

    [Fact]
    public void Many_headers_are_counted()
    {
        using var request = new HttpRequestMessage();
        for (var i = 0; i < 100; i++)
        {
            request.Headers.Add($"X-{i}", "v");
        }

        var brief = new RenderOptions { MaxItems = 1 };
        Assert.Equal("""{ ["X-0"] = "v", ... 99 more }""", Inspect.Render(request.Headers, brief));
    }

    [Fact]
    public void A_header_value_with_a_part_of_the_users_is_not_asked_for_its_text()
    {
        using var request = new HttpRequestMessage();
        request.Headers.Accept.Add(new MediaTypeWithQualityHeaderValue("a/b") { Parameters = { new Parameter() } });
        Assert.Equal("""{ ["Accept"] = MediaTypeWithQualityHeaderValue }""", Inspect.Render(request.Headers));
    }

    private sealed class Parameter() : NameValueHeaderValue("a", "b")
    {
        public override string ToString() => throw new InvalidOperationException();
    }
}
