using System.Diagnostics;

namespace MagicFrames.Package.Tests;

public class WatchTests(Feed feed)
{
    private const string Loop = """
        for (var i = 0; i < 1500; i++) { Console.WriteLine($"{Worker.Run()} in {Environment.ProcessId}"); Thread.Sleep(200); }
        """;

    [Fact]
    public async Task An_edited_method_keeps_its_rewrite()
    {
        var app = new UserProject(feed, "App").With().Write("Probe.cs", UserProject.Look).Write("Program.cs", Loop);

        var lines = await WatchAnEdit(app, n => $"var n = {n}; Probe.Look(); return n;");

        Assert.Equal("Worker.cs:1 n=2", lines[^2]);
    }

    [Fact]
    public async Task Under_auto_an_edit_is_applied_without_a_restart()
    {
        var app = new UserProject(feed, "App").With("<MagicFramesCaptureLocals>auto</MagicFramesCaptureLocals>").Write("Program.cs", Loop);

        var lines = await WatchAnEdit(app, n => $"var text = \"{n}\"; return int.Parse(text);");

        Assert.Single(lines, line => line.Contains("so that hot reload works"));
        Assert.Equal(lines.First(line => line.StartsWith("1 in ", StringComparison.Ordinal))[1..], lines[^1][1..]);
    }

    /// <summary>Changes the worker's result from 1 to 2, and gives the output up to the first line with the new one.</summary>
    private static async Task<List<string>> WatchAnEdit(UserProject app, Func<int, string> body)
    {
        void WriteWorker(int n) => app.Write("Worker.cs", $$"""static class Worker { public static int Run() { {{body(n)}} } }""");
        WriteWorker(1);
        var start = Command.StartInfo("dotnet", app.Folder, "watch", "--non-interactive");
        start.RedirectStandardError = false;
        start.Environment["DOTNET_USE_POLLING_FILE_WATCHER"] = "1";
        using var watch = Process.Start(start);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var lines = new List<string>();
        try
        {
            await Expect("1 in ", times: 15);
            WriteWorker(2);
            await Expect("2 in ", times: 1);
            return lines;
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
        }

        async Task Expect(string wanted, int times)
        {
            while (times > 0)
            {
                var line = await watch.StandardOutput.ReadLineAsync(limit.Token);
                Assert.NotNull(line);
                lines.Add(line);
                times -= line.StartsWith(wanted, StringComparison.Ordinal) ? 1 : 0;
            }
        }
    }
}
