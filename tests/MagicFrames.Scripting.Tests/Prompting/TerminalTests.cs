namespace MagicFrames.Scripting.Tests.Prompting;

public class TerminalTests
{
    [Fact]
    public void A_session_on_a_real_terminal_edits_completes_interrupts_and_lets_the_program_go_on()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Tmux.IsInstalled, "It needs tmux, on Linux.");
        using var terminal = new Tmux($"dotnet '{Path.Combine(AppContext.BaseDirectory, "Prompt.dll")}'");
        terminal.Expect("^>$");

        // Paste with nothing to paste, then cut the line and paste it twice.
        terminal.Send("C-v", "21", "C-x", "C-v", "C-v", "Enter");
        terminal.Expect("^2121\n>$");

        terminal.Send("Console.Write(6 * 7)", "Enter");
        terminal.Expect("^42\n>$");

        terminal.Send("i", "tems", ".");
        terminal.Expect("AddRange");
        terminal.Send("Capac", "Tab", " > 1", "Enter");
        terminal.Expect(@"^> items\.Capacity > 1\ntrue\n>$");

        terminal.Send("discount = 5; Console.WriteLine(discount + 100); while (true) { }", "Enter");
        terminal.Expect("^105$");
        terminal.Send("C-c");
        terminal.Expect("^The entry was stopped.*\n>$");

        terminal.Send("exit", "Enter");
        terminal.Expect("^Ann pays 25\nexit code 0$");
    }
}
