using MagicFrames.Rendering;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries line by line, where there is no terminal to edit them on.</summary>
/// <param name="input">Read no further than the entry, since the rest may be the program's.</param>
/// <param name="output">Takes the prompt's marks.</param>
/// <param name="echoes">Whether to write each line after its mark, as a terminal would have.</param>
internal sealed class PlainReader(TextReader input, TextWriter output, bool echoes) : IEntryReader
{
    public string? Read()
    {
        var entry = ReadLine("> ");

        // Two empty lines give up on an entry that nothing will finish.
        while (
            entry is not null
            && !entry.EndsWith("\n\n", StringComparison.Ordinal)
            && !Session.IsComplete(entry)
            && ReadLine(". ") is { } line
        )
        {
            entry += "\n" + line;
        }

        return entry;
    }

    public void Dispose()
    {
        // The reader and the writer are the caller's.
    }

    private string? ReadLine(string mark)
    {
        output.Write(mark);
        output.Flush();
        var line = input.ReadLine();
        if (echoes || line is null)
        {
            output.WriteLine(SourceRedactor.Redact(line?.Replace('\t', ' ') ?? ""));
            output.Flush();
        }

        return line;
    }
}
