using System.Diagnostics;
using System.Text.RegularExpressions;

namespace MagicFrames.Scripting.Tests.Prompting;

/// <summary>A real terminal with one command in it, on a tmux server of its own.</summary>
internal sealed class Tmux : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public Tmux(string command) =>
        Run("-f", "/dev/null", "new-session", "-d", "-x", "120", "-y", "60", $"{command}; echo \"exit code $?\"; read line");

    public static bool IsInstalled =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(place => File.Exists(Path.Combine(place, "tmux")));

    /// <summary>Sends text, and keys by tmux's names for them, such as <c>C-v</c>.</summary>
    public void Send(params string[] keys) => Run(["send-keys", .. keys]);

    /// <summary>Waits until the screen matches, in which <c>^</c> and <c>$</c> are the ends of a line.</summary>
    public void Expect(string pattern)
    {
        var waited = Stopwatch.StartNew();
        string screen;
        while (!Regex.IsMatch(screen = Run("capture-pane", "-p"), pattern, RegexOptions.Multiline))
        {
            Assert.True(waited.Elapsed < Patience && !screen.Contains("exit code"), $"No {pattern} on the screen:\n{screen}");
            Thread.Sleep(100);
        }
    }

    public void Dispose()
    {
        Run("kill-server");
        folder.Delete(recursive: true);
    }

    private string Run(params string[] arguments)
    {
        var start = new ProcessStartInfo("tmux", ["-u", "-S", Path.Combine(folder.FullName, "socket"), .. arguments])
        {
            RedirectStandardOutput = true,

            // With no display there is no clipboard, and that of whoever runs the tests is left alone.
            Environment = { ["DISPLAY"] = "", ["MAGICFRAMES_NO_PROMPT"] = "", ["SHELL"] = "/bin/sh" },
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}
