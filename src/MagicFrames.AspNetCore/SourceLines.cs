namespace MagicFrames.AspNetCore;

internal static class SourceLines
{
    private const int Context = 3;

    /// <summary>The lines round a site, with their numbers; none when the file is not on this machine.</summary>
    public static (int Number, string Text)[] Around(CallSiteInfo site)
    {
        try
        {
            return
            [
                .. File.ReadLines(site.File)
                    .Select((text, index) => (index + 1, text))
                    .Take(site.Line + Context)
                    .Skip(site.Line - Context - 1),
            ];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
