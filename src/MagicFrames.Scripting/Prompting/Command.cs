namespace MagicFrames.Scripting.Prompting;

/// <summary>An instruction to the prompt itself. The colon keeps it apart from a variable called <c>up</c>.</summary>
internal sealed record Command(string Name, string Purpose, Action<PromptLoop> Run)
{
    public static IReadOnlyList<Command> All { get; } =
    [
        new("vars", "list the variables", prompt => prompt.ShowVariables()),
        new("where", "show the stack and the source round this line", prompt => prompt.ShowStack()),
        new("up", "move to the caller's frame", prompt => prompt.Move(1)),
        new("down", "move back towards the innermost frame", prompt => prompt.Move(-1)),
        new("continue", "leave the prompt and let the program go on", prompt => prompt.Close()),
        new("help", "show this list", prompt => prompt.ShowHelp()),
    ];

    public static bool Matches(string entry) => entry.AsSpan().TrimStart() is [':', ..];

    /// <summary>The command that an entry names, in full or by its first letters.</summary>
    public static Command? Find(string entry) =>
        entry.Trim()[1..] is { Length: > 0 } start
            ? All.FirstOrDefault(command => command.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            : null;
}
