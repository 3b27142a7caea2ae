using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Guarding;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Decides whether a prompt opens, waits for the console, and picks the way to read entries.</summary>
internal static class PromptOpener
{
    private const string OffSwitch = "MAGICFRAMES_NO_PROMPT";

    /// <summary>There is one console, so threads take turns at it.</summary>
    private static readonly Lock ConsoleGate = new();

    public static bool IsOff => Environment.GetEnvironmentVariable(OffSwitch) is not (null or "" or "0");

    private static bool HasTerminal =>
        !Console.IsInputRedirected
        && !Console.IsOutputRedirected
        && Inspect.WritesToTerminal
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && Console.WindowWidth > 0;

    public static void Open(Exception exception, TextReader? input, TextWriter? output)
    {
        if (exception.GetFrames() is { Count: > 0 } frames)
        {
            Open(new FrameCursor(frames), input, output, ExceptionText.Of(exception));
            return;
        }

        output ??= Inspect.Output.Value;
        output.WriteLine(ExceptionText.Of(exception));
        output.WriteLine(
            "It has no frames to open a prompt on. Put [CaptureLocals] on the code that it passes through."
        );
    }

    public static void Open(FrameCursor frames, TextReader? input, TextWriter? output, string? heading = null)
    {
        RuntimeSupport.EnsureReadable(typeof(PromptOpener).Assembly);
        var site = frames.Current.Site;
        if (SkippedPrompts.TryPass(site))
        {
            return;
        }

        WarmUp.Start();
        if (input is not null)
        {
            Run(frames, input, output, heading);
            return;
        }

        // An entry that reaches another prompt, on whatever thread, lends that prompt the console.
        lock (RunningEntry.Current?.ConsoleGate ?? ConsoleGate)
        {
            // The thread before this one may have typed ':skip'.
            if (!SkippedPrompts.TryPass(site))
            {
                Run(frames, input, output, heading);
            }
        }
    }

    private static void Run(FrameCursor frames, TextReader? input, TextWriter? output, string? heading)
    {
        var isTyped = input is null && !Console.IsInputRedirected;
        var hasEditor = input is null && output is null && HasTerminal;
        var writer = output ?? Inspect.Output.Value;
        var lines = new PromptOutput(writer, hasEditor);
        var plain = new PlainReader(input ?? Console.In, writer, echoes: !isTyped);

        using var session = new Session(frames);
        using var keyboard = hasEditor ? new Keyboard() : null;
        using var interrupts = isTyped ? new Interrupts(keyboard, writer) : null;
        IEntryReader reader = keyboard is null ? plain : new TerminalReader(session, keyboard, lines, plain);
        var loop = new PromptLoop(frames, session, lines) { HasConsole = input is null, Interrupts = interrupts };
        loop.Run(reader, heading);
    }
}
