using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.EverydayValues;

public class HttpContextTests
{
    [Fact]
    public async Task A_request_to_Kestrel_has_its_method_path_route_and_query_and_nothing_else()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        await using var app = builder.Build();
        List<Exception> failures = [];
        app.Map("/items/{id}", (HttpContext context) => Inspect.Render(context));
        app.Map("/reset/{token}", (HttpRequest request) => Inspect.Render(request));
        app.Map("/fail/{id}", (HttpRequest request) => failures.Add(Record.Exception(() => Fail(request))));
        await app.StartAsync();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false, UseCookies = false });

        Assert.Equal(
            """HttpContext("POST", "/items/7") { Route = "/items/{id}", RouteValues = { ["id"] = "7" }, """
                + """Query = { ["q"] = "a b", ["api_key"] = [redacted], ["flag"] = "" } }""",
            await Send("POST", "/items/7?q=a+b&api%5Fkey=FAKE&flag"));
        Assert.Equal(
            """HttpRequest("PURGE", [redacted]) { Route = "/reset/{token}", RouteValues = { ["token"] = [redacted] } }""",
            await Send("PURGE", "/reset/FAKE"));

        // Kestrel uses the same objects again for the connection's next request.
        await Send("PUT", "/fail/ann");
        await Send("PUT", "/fail/bob");
        Assert.Contains("""request = HttpRequest("PUT", "/fail/ann")""", failures[0].ToStringWithLocals());
        Assert.DoesNotContain("bob", failures[0].ToStringWithLocals());

        async Task<string> Send(string method, string path)
        {
            using var request = new HttpRequestMessage(new HttpMethod(method), app.Urls.Single() + path)
            {
                Headers = { { "Cookie", "a=FAKE" }, { "X-Other", "FAKE" } },
                Content = new StringContent("FAKE"),
            };
            using var response = await client.SendAsync(request);
            return await response.Content.ReadAsStringAsync();
        }
    }

    [Fact]
    public void A_context_made_by_a_test_is_shown_until_it_ends()
    {
        var context = new DefaultHttpContext { Request = { Method = "GET", PathBase = "/shop", Path = "/a" } };
        context.Request.RouteValues["id"] = 7;
        Assert.Equal("""HttpContext("GET", "/shop/a") { RouteValues = { ["id"] = 7 } }""", Inspect.Render(context));

        context.Uninitialize();
        Assert.Equal("HttpContext (ended)", Inspect.Render(context));
    }

    [Fact]
    public void A_feature_of_the_users_is_not_read()
    {
        var context = new DefaultHttpContext();
        context.Features.Set<IHttpRequestFeature>(new OwnRequest { Path = "/a" });
        Assert.Equal("HttpRequest", Inspect.Render(context.Request));
    }

    [Fact]
    public void A_problem_has_the_members_that_are_set()
    {
        var problem = new ProblemDetails { Status = 404, Title = "Gone", Extensions = { ["token"] = "FAKE" } };
        Assert.Equal(
            """ProblemDetails { Status = 404, Title = "Gone", Extensions = { ["token"] = [redacted] } }""",
            Inspect.Render(problem));
        Assert.Equal(
            """ValidationProblemDetails { Errors = { ["age"] = ["Too low"] } }""",
            Inspect.Render(new ValidationProblemDetails { Title = null, Errors = { ["age"] = ["Too low"] } }));
        Assert.Matches("^OwnProblem {.* Status = 409,.* Stock = 3 }$", Inspect.Render(new OwnProblem { Status = 409 }));
    }

    [CaptureLocals]
    private static void Fail(HttpRequest request) => throw new FormatException();

    private sealed class OwnRequest : HttpRequestFeature;

    private sealed class OwnProblem : ProblemDetails
    {
        public int Stock { get; } = 3;
    }
}
