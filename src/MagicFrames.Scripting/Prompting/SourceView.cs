using System.Globalization;
using MagicFrames.Rendering;

namespace MagicFrames.Scripting.Prompting;

/// <summary>The source round a call, if its file is on this machine.</summary>
internal static class SourceView
{
    private const int Margin = 3;

    public static IEnumerable<string> Around(CallSiteInfo site)
    {
        var first = Math.Max(1, site.Line - Margin);
        var lines = Read(site.File, first, site.Line + Margin - first + 1);
        if (lines.Length <= site.Line - first)
        {
            return [];
        }

        // An exception's frames do not name a call, so nothing can be checked for them.
        if (!lines[site.Line - first].Contains(site.Callee, StringComparison.Ordinal))
        {
            return ["(The source file has changed since the program was built.)"];
        }

        return lines.Select((line, i) => Numbered(line, first + i, isCurrent: first + i == site.Line));
    }

    private static string Numbered(string line, int number, bool isCurrent)
    {
        var text = SourceRedactor.Redact(line.Replace("\t", "    ", StringComparison.Ordinal));
        var arrow = isCurrent ? "->" : "  ";
        var margin = number.ToString(CultureInfo.InvariantCulture).PadLeft(4);
        return $"{arrow} {margin}  {text}".TrimEnd();
    }

    private static string[] Read(string path, int first, int count)
    {
        try
        {
            return File.Exists(path) ? [.. File.ReadLines(path).Skip(first - 1).Take(count)] : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
