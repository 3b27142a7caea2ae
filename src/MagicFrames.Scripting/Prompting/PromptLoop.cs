using MagicFrames.Basics;
using MagicFrames.Inspecting;
using MagicFrames.Scripting.Guarding;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries, runs them and shows what comes of them, until it is told to go on.</summary>
internal sealed class PromptLoop(FrameCursor frames, Session session, PromptOutput output)
{
    private readonly CallSiteInfo openedAt = frames.Current.Site;
    private bool isClosed;

    public required bool HasConsole { get; init; }

    /// <summary>Null where no one is typing.</summary>
    public required Interrupts? Interrupts { get; init; }

    public void Run(IEntryReader reader, string? heading)
    {
        if (heading is not null)
        {
            output.Show(Colour.Red, heading);
        }

        ShowPlace("Stopped at");
        output.Show("Type C#, :help for the commands, or :continue to go on.");
        while (!isClosed && reader.Read() is { } entry)
        {
            try
            {
                Obey(entry);
            }
            catch (Exception exception)
            {
                // Whatever an entry throws is its result, and must not end the program that is being looked at.
                output.Show(Colour.Red, exception is MagicException ? exception.Message : ExceptionText.Of(exception));
            }
        }
    }

    public void Close() => isClosed = true;

    public void Skip(int? times)
    {
        SkippedPrompts.Add(openedAt, times);
        Close();
    }

    public void Unskip()
    {
        var count = SkippedPrompts.Clear();
        output.Show(count == 0 ? "No prompt is being skipped." : $"Skipped prompts that will stop again: {count}.");
    }

    public void ShowHelp()
    {
        var width = Command.All.Max(command => command.Name.Length);
        output.Show("Type C# statements, or an expression to see its value.");
        output.Show("What you declare lasts until the prompt closes. Ctrl+C stops an entry that is running.");
        output.Show(Command.All.Select(command => $"  :{command.Name.PadRight(width)}  {command.Purpose}"));
        output.Show("The first letters of a command are enough. A whole name needs no colon unless a variable has it.");
    }

    public void ShowVariables()
    {
        var frame = frames.Current;
        var variables = frame.Variables.ToList();
        if (frame.This is { } self)
        {
            variables.Insert(0, new Variable("this", self.GetType(), self, IsWritable: false));
        }

        var declared = session.Declared.ToArray();
        variables.RemoveAll(variable => declared.Any(other => other.Name == variable.Name));
        variables.AddRange(declared);
        output.Show(variables.Select(Describe).DefaultIfEmpty("(no variables)"));
    }

    public void ShowStack()
    {
        output.Show(Colour.Cyan, frames.All.Select((frame, i) => $"{(i == frames.Index ? '*' : ' ')} {Place(frame)}"));
        output.Show(SourceView.Around(frames.Current.Site));

        static string Place(Frame frame) => frame.IsAvailable ? frame.Site.ToString() : "(has returned)";
    }

    public void Move(int step)
    {
        if (frames.TryMove(step))
        {
            ShowPlace("In");
        }
        else if (step < 0)
        {
            output.Show(Colour.Red, "This is the innermost frame.");
        }
        else
        {
            const string Advice = "Callers are seen if they are [Inspectable], or [CaptureLocals] for an exception.";
            output.Show(Colour.Red, $"This is the outermost frame. {Advice}");
        }
    }

    private static string Describe(Variable variable) =>
        $"{TypeNames.Of(variable.Type)} {variable.Name} = {Inspect.RenderNamed(variable)}";

    private void Obey(string entry)
    {
        if (Command.Find(entry, session.Knows) is { } command)
        {
            command(this);
        }
        else if (Command.HasColon(entry))
        {
            var names = string.Join(", ", Command.All.Select(each => ":" + each.Name));
            output.Show(Colour.Red, $"There is no such command. The commands are {names}.");
        }
        else if (!string.IsNullOrWhiteSpace(entry))
        {
            RunCode(entry);
        }
    }

    private void RunCode(string text)
    {
        var entry = new RunningEntry { ConsoleGate = HasConsole ? new Lock() : RunningEntry.Current?.ConsoleGate };
        List<string> lines;
        try
        {
            using var watch = Interrupts?.Watch(entry);
            lines = session.Run(text, entry);
        }
        catch (Exception) when (entry.IsStopped)
        {
            output.Show(Colour.Red, "The entry was stopped. What it had set stays set.");
            return;
        }

        output.Show(lines);
    }

    private void ShowPlace(string lead)
    {
        output.Show(Colour.Cyan, $"{lead} {frames.Current.Site}");
        output.Show(SourceView.Around(frames.Current.Site));
    }
}
