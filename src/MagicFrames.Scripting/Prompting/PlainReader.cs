using MagicFrames.Rendering;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Reads entries line by line, where there is no terminal to edit them on.</summary>
/// <param name="input">Read no further than the entry, since the rest may be the program's.</param>
/// <param name="output">Takes the <c>&gt;</c> or <c>.</c> that asks for a line.</param>
/// <param name="echoes">Whether to write each line that is read, as a terminal would have.</param>
internal sealed class PlainReader(TextReader input, TextWriter output, bool echoes) : IEntryReader
{
    public string? Read()
    {
        var entry = ReadLine("> ");
        while (entry is not null && Session.NeedsAnotherLine(entry))
        {
            var line = ReadLine(". ");
            if (line is null)
            {
                break;
            }

            entry += "\n" + line;
        }

        return entry;
    }

    private string? ReadLine(string prefix)
    {
        output.Write(prefix);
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
