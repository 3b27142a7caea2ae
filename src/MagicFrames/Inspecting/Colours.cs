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
    /// <summary>Writes a line to <see cref="Inspect.Output"/>, coloured only on a terminal and unless NO_COLOR is set.</summary>
    public static void WriteLine(Colour colour, string line) =>
        Inspect.WriteLine(
            colour != Colour.Plain
            && Inspect.WritesToTerminal
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                ? $"\e[{(int)colour}m{line}\e[0m"
                : line
        );
}
