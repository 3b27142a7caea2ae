using System.Net;
using System.Text.RegularExpressions;

namespace MagicFrames.Integrations.Tests.Samples;

/// <summary>Headless Chromium, which can reach nothing but this machine.</summary>
internal static class Browser
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] Switches =
    [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    public static string TextOf(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));

    /// <summary>The browser's own tree of the page, written out. Skips the test where there is no browser.</summary>
    public static async Task<string> LoadAsync(string url)
    {
        var browser = Environment.GetEnvironmentVariable("CHROME_BIN") ?? FindOnPath();
        Assert.SkipWhen(browser is null, "No Chromium or Chrome is on PATH. Install one, or set CHROME_BIN.");

        // Chromium refuses to start as root with its sandbox on.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var profile = Directory.CreateTempSubdirectory("magicframes-browser");
        try
        {
            string[] arguments = [.. Switches, .. asRoot, $"--user-data-dir={profile.FullName}", "--dump-dom", url];
            using var process = new ChildProcess(browser, arguments);
            var (exitCode, page) = await process.FinishAsync();
            Assert.True(exitCode == 0, await process.Errors);
            return page;
        }
        finally
        {
            profile.Delete(recursive: true);
        }
    }

    private static string FindOnPath() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);
}
