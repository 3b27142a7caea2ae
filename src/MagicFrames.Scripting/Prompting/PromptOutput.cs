using MagicFrames.Inspecting;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Where the prompt's own lines go.</summary>
internal sealed class PromptOutput(TextWriter writer, bool isTerminal)
{
    private readonly bool isColoured = isTerminal && Environment.GetEnvironmentVariable("NO_COLOR") is null or "";

    public void Show(params IEnumerable<string> lines) => Show(Colour.Plain, lines);

    public void Show(Colour colour, params IEnumerable<string> lines)
    {
        EndProgramsLine();
        foreach (var line in lines)
        {
            writer.WriteLine(isColoured && colour != Colour.Plain ? $"\e[{(int)colour}m{line}\e[0m" : line);
        }

        writer.Flush();
    }

    /// <summary>
    /// Makes what the program has written stay in sight. The editor starts at the left of the cursor's line, and would
    /// write over text that has no newline after it.
    /// </summary>
    public void EndProgramsLine()
    {
        try
        {
            Console.Out.Flush();
        }
        catch (Exception exception) when (exception is ObjectDisposedException or IOException)
        {
            // An entry can close the program's writer. The prompt does not depend on it.
        }

        if (isTerminal && Console.CursorLeft > 0)
        {
            writer.WriteLine();
            writer.Flush();
        }
    }
}
