namespace MagicFrames.Reporting;

/// <summary>The colours of a text report: a terminal's, or none.</summary>
internal sealed class Palette(bool isColoured)
{
    public static Palette Plain { get; } = new(isColoured: false);

    public static Palette Terminal { get; } = new(isColoured: true);

    public string Failure(string text) => Paint("1;31", text);

    public string Cause(string text) => Paint("1;33", text);

    public string Strong(string text) => Paint("1", text);

    public string Name(string text) => Paint("36", text);

    public string Faint(string text) => Paint("2", text);

    private string Paint(string code, string text) => isColoured && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
