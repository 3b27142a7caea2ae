using PrettyPrompt;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries on a terminal, with editing, history, colour and completion.</summary>
internal sealed class TerminalReader : IEntryReader
{
    private readonly Prompt prompt;

    // History stays in memory, since entries may have secrets in them.
    public TerminalReader(Session session) =>
        prompt = new Prompt(
            callbacks: new TerminalCallbacks(session),
            console: new Terminal(),
            configuration: new PromptConfiguration(
                prompt: new FormattedString("> "),
                keyBindings: new KeyBindings(
                    commitCompletion: new KeyPressPatterns(new KeyPressPattern(ConsoleKey.Tab))
                )
            )
        );

    public string? Read()
    {
        var treatedAsInput = Console.TreatControlCAsInput;
        try
        {
            // Off this thread, whose synchronization context cannot run anything while it waits.
            var result = Task.Run(prompt.ReadLineAsync).GetAwaiter().GetResult();
            return result is KeyPressCallbackResult ? null
                : result.IsSuccess ? result.Text
                : "";
        }
        finally
        {
            Console.TreatControlCAsInput = treatedAsInput;
        }
    }

    public void Dispose() => Task.Run(() => prompt.DisposeAsync().AsTask()).GetAwaiter().GetResult();

    /// <summary>The editor would otherwise swallow Ctrl+C for the rest of the process's life.</summary>
    private sealed class Terminal : SystemConsole, IConsole
    {
        event ConsoleCancelEventHandler IConsole.CancelKeyPress
        {
            add { }
            remove { }
        }
    }
}
