namespace MagicFrames.Scripting.Prompting;

/// <summary>The places at which <c>:skip</c> was typed, and how many more times each is to be passed.</summary>
internal static class SkippedPrompts
{
    private static readonly Dictionary<(string File, int Line, int Column), long> Remaining = [];

    /// <param name="site">The innermost frame's place.</param>
    /// <param name="times">Null for always.</param>
    public static void Add(CallSiteInfo site, int? times)
    {
        lock (Remaining)
        {
            Remaining[PlaceOf(site)] = times ?? long.MaxValue;
        }
    }

    /// <summary>Whether to pass this prompt now, which then counts as one of its times.</summary>
    public static bool TryPass(CallSiteInfo site)
    {
        var place = PlaceOf(site);
        lock (Remaining)
        {
            if (Remaining.GetValueOrDefault(place) == 0)
            {
                return false;
            }

            Remaining[place]--;
            return true;
        }
    }

    /// <returns>How many places were still being skipped.</returns>
    public static int Clear()
    {
        lock (Remaining)
        {
            var count = Remaining.Values.Count(times => times > 0);
            Remaining.Clear();
            return count;
        }
    }

    // Not the site itself: a call in a generic type has one for each instantiation.
    private static (string File, int Line, int Column) PlaceOf(CallSiteInfo site) =>
        (site.File, site.Line, site.Column);
}
