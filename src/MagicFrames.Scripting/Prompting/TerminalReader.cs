using MagicFrames.Inspecting;
using MagicFrames.Scripting.Guarding;
using PrettyPrompt;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries on a terminal, with editing, history, colour and completion.</summary>
/// <param name="session">Knows what can be completed.</param>
/// <param name="keyboard">Gives the keys.</param>
/// <param name="output">Is told when the editor fails.</param>
/// <param name="fallback">Takes over from an editor that keeps failing.</param>
internal sealed class TerminalReader(Session session, Keyboard keyboard, PromptOutput output, IEntryReader fallback)
    : IEntryReader
{
    private const int MostFailuresInARow = 3;

    private readonly Terminal terminal = new(keyboard);
    private Prompt? editor;
    private int failuresInARow;

    public string? Read()
    {
        while (failuresInARow < MostFailuresInARow)
        {
            try
            {
                var entry = ReadWithEditor();
                failuresInARow = 0;
                return entry;
            }
            catch (Exception exception)
            {
                // No key, and no size of window, may end the program that is being looked at.
                failuresInARow++;
                output.Show(Colour.Red, $"The editor failed, and dropped the entry. {ExceptionText.Of(exception)}");
            }
        }

        return fallback.Read();
    }

    private string? ReadWithEditor()
    {
        editor ??= NewEditor();
        output.EndProgramsLine();

        // Off this thread, whose synchronization context cannot run anything while it waits. Not on the pool either,
        // which the program may have filled with threads that wait for this prompt.
        var reading = Task.Factory.StartNew(
            editor.ReadLineAsync,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return reading.Unwrap().GetAwaiter().GetResult() switch
        {
            KeyPressCallbackResult => null,
            { IsSuccess: true, Text: var text } => text,
            _ => "",
        };
    }

    private Prompt NewEditor()
    {
        // No file is given for the history, since entries may have secrets in them.
        var made = new Prompt(
            callbacks: new TerminalCallbacks(session, keyboard),
            console: terminal,
            configuration: new PromptConfiguration(
                prompt: new FormattedString("> "),
                keyBindings: TerminalCallbacks.Bindings
            )
        );
        EditorClipboard.GiveTo(made);
        return made;
    }

    /// <summary>The console as the editor sees it.</summary>
    private sealed class Terminal(Keyboard keyboard) : SystemConsole, IConsole
    {
        /// <summary>Kept from the start, since an entry may send the program's output elsewhere.</summary>
        private readonly TextWriter screen = Console.Out;

        /// <summary>The editor would otherwise swallow Ctrl+C for the rest of the process's life.</summary>
        event ConsoleCancelEventHandler IConsole.CancelKeyPress
        {
            add { }
            remove { }
        }

        /// <summary>The editor would otherwise let Ctrl+C end the program between entries.</summary>
        bool IConsole.CaptureControlC
        {
            get => true;
            set { }
        }

        bool IConsole.KeyAvailable => keyboard.IsInBurst;

        public override ConsoleKeyInfo ReadKey(bool intercept) => keyboard.Read();

        public override void Write(ReadOnlySpan<char> value)
        {
            screen.Write(value);
            screen.Flush();
        }
    }
}
