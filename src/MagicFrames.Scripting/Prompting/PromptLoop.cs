using MagicFrames.Basics;
using MagicFrames.Inspecting;
using MagicFrames.Rendering;
using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries, runs them and shows what comes of them, until it is told to go on.</summary>
internal sealed class PromptLoop(FrameCursor frames, Session session, TextWriter output, bool isColoured)
{
    public const string OffSwitch = "MAGICFRAMES_NO_PROMPT";

    /// <summary>There is one console, so threads take turns at it.</summary>
    private static readonly Lock ConsoleGate = new();

    private bool isClosed;

    public static bool IsOff => Environment.GetEnvironmentVariable(OffSwitch) is { Length: > 0 } and not "0";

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
            Open(new FrameCursor(frames), input, output, Describe(exception));
        }
        else
        {
            (output ?? Inspect.Output.Value).WriteLine(
                $"{Describe(exception)}{Environment.NewLine}It has no frames to open a prompt on. Put [CaptureLocals] on the code that it passes through."
            );
        }
    }

    public static void Open(FrameCursor frames, TextReader? input, TextWriter? output, string? heading = null)
    {
        RuntimeSupport.EnsureReadable(typeof(PromptLoop).Assembly);
        WarmUp.Start();
        lock (input is null ? ConsoleGate : new Lock())
        {
            var isTerminal = input is null && output is null && HasTerminal;
            var isColoured = isTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
            output ??= Inspect.Output.Value;
            using var session = new Session(frames);
            using IEntryReader reader = isTerminal
                ? new TerminalReader(session)
                : new PlainReader(input ?? Console.In, output, echoes: input is not null || Console.IsInputRedirected);
            new PromptLoop(frames, session, output, isColoured).Run(reader, heading);
        }
    }

    public void Close() => isClosed = true;

    public void ShowHelp()
    {
        Show(
            Colour.Plain,
            "Type C# statements, or an expression to see its value. What you declare lasts until the prompt closes."
        );
        Show(Colour.Plain, Command.All.Select(command => $"  :{command.Name.PadRight(9)} {command.Purpose}"));
        Show(Colour.Plain, "The first letter of a command is enough.");
    }

    public void ShowVariables()
    {
        var frame = frames.Current;
        Variable[] self = frame.This is { } value
            ? [new Variable("this", value.GetType(), value, IsWritable: false)]
            : [];
        var declared = session.Declared.ToArray();
        var lines = self.Concat(frame.Variables)
            .Where(variable => !declared.Any(other => other.Name == variable.Name))
            .Concat(declared)
            .Select(variable => $"{TypeNames.Of(variable.Type)} {variable.Name} = {Inspect.RenderNamed(variable)}");
        Show(Colour.Plain, lines.DefaultIfEmpty("(no variables)"));
    }

    public void ShowStack()
    {
        Show(
            Colour.Cyan,
            frames.All.Select(
                (frame, i) => $"{(i == frames.Index ? "*" : " ")} {(frame.IsAvailable ? frame.Site : "(has returned)")}"
            )
        );
        Show(Colour.Plain, SourceView.Around(frames.Current.Site));
    }

    public void Move(int step)
    {
        if (frames.TryMove(step))
        {
            ShowPlace("In");
        }
        else
        {
            Show(
                Colour.Red,
                step < 0
                    ? "This is the innermost frame."
                    : "This is the outermost frame. Callers are seen if they are [Inspectable], or [CaptureLocals] for an exception."
            );
        }
    }

    private static string Describe(Exception exception) =>
        $"{TypeNames.Of(exception.GetType())}: {TextOutput.Escape(SecretText.Redact(exception.Message, Inspect.Options))}";

    private void Run(IEntryReader reader, string? heading)
    {
        Show(Colour.Red, heading is null ? [] : [heading]);
        ShowPlace("Stopped at");
        Show(Colour.Plain, "Type C#, :help for the commands, or :continue to go on.");
        while (!isClosed && reader.Read() is { } entry)
        {
            try
            {
                Obey(entry);
            }
            catch (Exception exception)
            {
                // Whatever an entry throws is its result, and must not end the program that is being looked at.
                Show(Colour.Red, exception is MagicException ? exception.Message : Describe(exception));
            }
        }
    }

    private void Obey(string entry)
    {
        // A command's whole name needs no colon, unless a variable has it too.
        if (
            Command.All.FirstOrDefault(command => command.Name == entry.Trim()) is { } named
            && !frames.Current.Contains(named.Name)
            && session.Declared.All(variable => variable.Name != named.Name)
        )
        {
            named.Run(this);
        }
        else if (!Command.Matches(entry))
        {
            Show(Colour.Plain, string.IsNullOrWhiteSpace(entry) ? [] : session.Run(entry));
        }
        else if (Command.Find(entry) is { } command)
        {
            command.Run(this);
        }
        else
        {
            Show(
                Colour.Red,
                $"There is no such command. The commands are {string.Join(", ", Command.All.Select(each => ":" + each.Name))}."
            );
        }
    }

    private void ShowPlace(string lead)
    {
        Show(Colour.Cyan, $"{lead} {frames.Current.Site}");
        Show(Colour.Plain, SourceView.Around(frames.Current.Site));
    }

    private void Show(Colour colour, params IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            output.WriteLine(isColoured && colour != Colour.Plain ? $"\e[{(int)colour}m{line}\e[0m" : line);
        }

        output.Flush();
    }
}
