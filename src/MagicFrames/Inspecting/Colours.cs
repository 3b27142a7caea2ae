namespace MagicFrames.Inspecting;

/// <summary>ANSI foreground codes.</summary>
internal enum Colour
{
    Plain = 0,
    Red = 31,
    Green = 32,
    Cyan = 36,
}

internal static class Colours
{
    /// <summary>Whether <see cref="Inspect.Output"/> is a terminal, and NO_COLOR is not set.</summary>
    public static bool AreWanted =>
        Inspect.WritesToTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Writes a line to <see cref="Inspect.Output"/>, in colour if that is wanted.</summary>
    public static void WriteLine(Colour colour, string line) =>
        Inspect.WriteLine(colour != Colour.Plain && AreWanted ? $"\e[{(int)colour}m{line}\e[0m" : line);
}
