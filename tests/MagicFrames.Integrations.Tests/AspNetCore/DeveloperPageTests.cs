using System.Net;
using System.Text.Json;
using MagicFrames.Integrations.Tests.Samples;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.AspNetCore;

public class DeveloperPageTests
{
    [Fact]
    public async Task The_usual_page_gains_one_section_with_causes_first()
    {
        var page = await RequestAsync(() => Wrap("<b>", "hunter" + 2));
        var text = Browser.TextOf(page);
        Assert.Matches("(?s)when FormatException.*number = 41.*when InvalidOperation.*Show raw exception details", text);
        Assert.Contains("text = \"<b>\"", text);
        Assert.Contains("password = [redacted]", text);
        Assert.DoesNotContain("hunter" + 2, page);
        Assert.Equal(2, page.Split("<section id=\"captured-frames\">").Length);
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task Outside_development_nothing_is_added_even_where_the_page_is_on(string environment)
    {
        var page = await RequestAsync(() => Fail(41), environment);
        Assert.Contains("Show raw exception details", page);
        Assert.DoesNotContain("<section id=\"captured-frames\">", page);
    }

    [Fact]
    public async Task A_client_that_wants_no_html_gets_what_it_got_before()
    {
        var problem = JsonElement.Parse(await RequestAsync(() => Fail(41), accept: "application/json"));
        Assert.Equal("System.FormatException", problem.GetProperty("title").GetString());
        Assert.StartsWith("System.FormatException", await RequestAsync(() => Fail(41), accept: "text/plain"));
    }

    [Fact]
    public async Task With_no_frames_the_page_says_how_to_get_them() =>
        Assert.Contains("No variables were captured. Set", await RequestAsync(() => throw new FormatException()));

    [Fact]
    public async Task Without_the_source_file_the_statement_and_variables_are_still_shown() =>
        Assert.Contains("throw new FormatException()number = 7", Browser.TextOf(await RequestAsync(() => Elsewhere(7))));

    private static async Task<string> RequestAsync(Action fail, string environment = "Development", string accept = "text/html")
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = environment });
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Services.AddProblemDetails().AddDeveloperPageFrames().AddDeveloperPageFrames();
        await using var app = builder.Build();
        app.UseDeveloperExceptionPage();
        app.MapGet("/", fail);
        await app.StartAsync();

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { DefaultRequestHeaders = { { "Accept", accept } } };
        using var response = await client.GetAsync(app.Urls.Single());
        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        return await response.Content.ReadAsStringAsync();
    }

    [CaptureLocals]
    private static void Fail(int number) => throw new FormatException();

    [CaptureLocals]
    private static void Wrap(string text, string password) => throw new InvalidOperationException("outer", Record.Exception(() => Fail(41)));

#line 1 "NoSuchFile.cs"
    [CaptureLocals]
    private static void Elsewhere(int number) => throw new FormatException();
#line default
}
