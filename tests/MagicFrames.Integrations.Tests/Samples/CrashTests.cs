using System.Text.RegularExpressions;

namespace MagicFrames.Integrations.Tests.Samples;

public class CrashTests
{
    private const string Script = "/usr/bin/script";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_report_leads_with_the_null_and_keeps_the_secrets()
    {
        using var crash = ChildProcess.OfSample("Crash");
        Assert.Equal(1, (await crash.FinishAsync()).ExitCode);
        var report = await crash.Errors;
        Assert.Matches(@"^System.NullReferenceException.*\s+Cause: account.Owner.Address was null", report);
        Assert.Matches(@"(?s)WithTax.*account = Account \{ Id = 5999, .*ChargeAllAsync.*total = 194961", report);
        Assert.Contains("CardToken = [redacted]", report);
        Assert.Contains("Host=db;Password=[redacted]", report);
        Assert.DoesNotContain("hunter2", report);
    }

    [Fact]
    public async Task The_switch_reports_an_unhandled_exception_and_the_process_still_fails()
    {
        using var crash = ChildProcess.OfSample("Crash", "--unhandled");
        Assert.NotInRange((await crash.FinishAsync()).ExitCode, 0, 1);
        Assert.Matches("(?s)Unhandled exception, with variables:.*Address was null.*Id = 5999", await crash.Errors);
        Assert.DoesNotContain('\e', await crash.Errors);
    }

    [Fact]
    public async Task The_manual_shows_what_the_sample_prints()
    {
        using var crash = ChildProcess.OfSample("Crash");
        await crash.FinishAsync();
        var printed = Regex.Replace((await crash.Errors).ReplaceLineEndings("\n"), @" in \S*[/\\]", " in ");
        var manual = await File.ReadAllTextAsync(ChildProcess.InRepository("docs/reports.md"), Cancellation);
        Assert.StartsWith(manual.ReplaceLineEndings("\n").Split("```text\n")[1].Split("```")[0], printed);
    }

    [Fact]
    public async Task On_a_terminal_the_report_has_colour()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists(Script), "The script command makes the terminal.");
        Assert.Contains("\e[1;33mCause: account.Owner.Address was null\e[0m", await OnATerminalAsync("NO_COLOR="));
        Assert.Contains("   Cause: account.Owner.Address was null", await OnATerminalAsync("NO_COLOR=1"));
    }

    [Fact]
    public async Task A_browser_shows_the_saved_page()
    {
        var folder = Directory.CreateTempSubdirectory("magicframes-page");
        try
        {
            var file = Path.Combine(folder.FullName, "report.html");
            using var crash = ChildProcess.OfSample("Crash", "--html", file);
            await crash.FinishAsync();

            var page = await Browser.LoadAsync(new Uri(file).AbsoluteUri);
            Assert.Contains("<title>NullReferenceException: account.Owner.Address was null</title>", page);
            Assert.Matches(@"(?s)mf-cause"">account\.Owner\.Address was null<.*<mark>account\.Owner\.Address</mark>", page);
            Assert.Matches(@"<details><summary><span[^>]*>account</span> = Account", page);
            Assert.DoesNotMatch("<script|<link|<img|url\\(|hunter2|tok_", page);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<string> OnATerminalAsync(string setting)
    {
        var command = $"{setting} TERM=xterm '{ChildProcess.Host}' '{ChildProcess.PathOfSample("Crash")}' --unhandled";
        using var terminal = new ChildProcess(Script, "--quiet", "--command", command, "/dev/null");
        return (await terminal.FinishAsync()).Output;
    }
}
