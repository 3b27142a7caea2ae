using System.Text.RegularExpressions;

namespace MagicFrames.Scripting.Prompting;

/// <summary>An instruction to the prompt itself. The colon keeps it apart from a variable called <c>up</c>.</summary>
/// <param name="Name">What follows the colon.</param>
/// <param name="Purpose">Its line of the help.</param>
/// <param name="Run">Is given the number after the name, if there is one.</param>
internal sealed partial record Command(string Name, string Purpose, Action<PromptLoop, int?> Run)
{
    /// <summary>Of two commands with one first letter, that letter means the earlier.</summary>
    public static IReadOnlyList<Command> All { get; } =
    [
        new("vars", "list the variables", (prompt, _) => prompt.ShowVariables()),
        new("where", "show the stack and the source round this line", (prompt, _) => prompt.ShowStack()),
        new("up", "move to the caller's frame", (prompt, _) => prompt.Move(1)),
        new("down", "move back towards the innermost frame", (prompt, _) => prompt.Move(-1)),
        new("continue", "leave the prompt and let the program go on", (prompt, _) => prompt.Close()),
        new("exit", "the same", (prompt, _) => prompt.Close()),
        new("quit", "the same", (prompt, _) => prompt.Close()),
        new("skip", "go on, and skip this prompt for the rest of the loop and after; ':skip 5' skips it 5 times", Skip)
        {
            TakesNumber = true,
        },
        new("unskip", "stop again at the prompts that are being skipped", (prompt, _) => prompt.Unskip()),
        new("help", "show this list", (prompt, _) => prompt.ShowHelp()),
    ];

    public bool TakesNumber { get; private init; }

    public static bool HasColon(string entry) => entry.AsSpan().TrimStart() is [':', ..];

    /// <summary>What to do for an entry that names a command; null for any other.</summary>
    /// <param name="entry">With a colon, the first letters of a name are enough. Without one, it must be whole.</param>
    /// <param name="isTaken">Whether code could mean something by a name, which then needs the colon.</param>
    public static Action<PromptLoop>? Find(string entry, Func<string, bool> isTaken)
    {
        var match = Form().Match(entry);
        var name = match.Groups["name"].Value;
        if (!match.Success || (!HasColon(entry) && isTaken(name)))
        {
            return null;
        }

        var command = HasColon(entry)
            ? All.FirstOrDefault(each => each.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            : All.FirstOrDefault(each => each.Name == name);
        int? number = int.TryParse(match.Groups["number"].ValueSpan, out var parsed) ? parsed : null;
        if (command is null || (number is not null && !command.TakesNumber))
        {
            return null;
        }

        return prompt => command.Run(prompt, number);
    }

    private static void Skip(PromptLoop prompt, int? times) => prompt.Skip(times);

    /// <summary>Habit writes <c>exit()</c> and <c>continue;</c> too.</summary>
    [GeneratedRegex(@"^\s*:?(?<name>[a-zA-Z]+)(\s+(?<number>[0-9]{1,9})|\(\))?;?\s*$")]
    private static partial Regex Form();
}
