using System.Text.Json;
using System.Text.RegularExpressions;

namespace MagicFrames.Integrations.Tests.Samples;

public class WebTests
{
    private const string Markup = "</td><img id=injected src=x><script>document.title='injected'</script>";

    [Fact]
    public async Task A_browser_shows_source_and_variables_and_values_stay_text()
    {
        using var web = StartSample();
        var page = await Browser.LoadAsync($"{await AddressOfAsync(web)}/quote?country=de&note={Uri.EscapeDataString(Markup)}");

        // This is the browser's own tree written out, so markup that had been parsed would show as tags.
        var frames = Regex.Match(page, """(?s)<div id="stackpage"(?![^>]*none)[^>]*><section id="captured-frames">.*</section>""").Value;
        Assert.Contains("""<p class="mf-cause">taxRates[country]: no key "de"</p>""", frames);
        Assert.Matches(@"(?s)Shop\.WithTax.*<mark>taxRates\[country\]</mark>.*Shop\.Quote.*<mark>WithTax\(", frames);
        Assert.Contains("&lt;img id=injected src=x&gt;&lt;script&gt;", frames);
        Assert.Contains("PaymentToken = [redacted]", Browser.TextOf(frames));
        Assert.DoesNotContain("<img", page);
        Assert.Contains("<title>Internal Server Error</title>", page);
    }

    [Fact]
    public async Task The_json_log_has_the_variables_as_state()
    {
        using var web = StartSample();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var response = await client.GetAsync($"{await AddressOfAsync(web)}/quote?country=de");

        var state = JsonElement.Parse(await web.LineWithAsync("KeyNotFoundException")).GetProperty("State");
        Assert.Equal("Web.Shop.WithTax", state.GetProperty("Frames.0.Method").GetString());
        Assert.Equal("\"de\"", state.GetProperty("Frames.0.Variables.country").GetString());
        Assert.EndsWith("[\"FR\"] = 0.20 }, ... }", state.GetProperty("Frames.0.Variables.this").GetString());
    }

    private static ChildProcess StartSample() => ChildProcess.OfSample("Web", "--urls", "http://127.0.0.1:0", "--environment", "Development");

    private static async Task<string> AddressOfAsync(ChildProcess web) => Regex.Match(await web.LineWithAsync("Now listening"), @"http://[\d.:]+").Value;
}
