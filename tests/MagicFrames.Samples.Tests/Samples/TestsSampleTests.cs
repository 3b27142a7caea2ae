using System.Diagnostics;
using System.Text.RegularExpressions;

namespace MagicFrames.Samples.Tests.Samples;

/// <summary>samples/Tests fails on purpose, so it is run from here and not with the solution's own tests.</summary>
public class TestsSampleTests
{
    [Fact]
    public async Task Each_copy_of_its_output_in_the_docs_is_what_it_prints()
    {
        var output = Normalized(await Run());
        var copies = Repository.Pages.SelectMany(CopiesIn).ToArray();

        Assert.Contains("Failed: 3, Passed: 1", output);
        Assert.NotEmpty(copies);

        // A line of three dots stands for lines that the copy leaves out.
        var pieces = copies.SelectMany(copy => Normalized(copy).Split("\n...\n"));
        Assert.All(pieces, piece => Assert.True(output.Contains(piece), $"{piece}\nis not in\n{output}"));
    }

    private static IEnumerable<string> CopiesIn(string page) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf(page)), "```text(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value)
            .Where(block => block.Contains("OrderTests."));

    /// <summary>Without indentation, empty lines and durations.</summary>
    private static string Normalized(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var withoutTimes = Regex.Replace(string.Join('\n', lines), @" \[[<\d][^\]]*s\]$", "", RegexOptions.Multiline);
        return Regex.Replace(withoutTimes, " +", " ");
    }

    private static async Task<string> Run()
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var assembly = Repository.PathOf("samples", "Tests", Repository.OutputFolder, "Tests.dll");
        var start = new ProcessStartInfo(host, ["test", assembly]) { RedirectStandardOutput = true };
        start.RedirectStandardError = true;
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment.Remove("MAGICFRAMES_TEST_REPORTS");

        using var process = Process.Start(start);
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var stop = hung.Token.Register(() => process.Kill(entireProcessTree: true));
        var error = process.StandardError.ReadToEndAsync();
        return await process.StandardOutput.ReadToEndAsync() + await error;
    }
}
