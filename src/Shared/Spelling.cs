namespace MagicFrames.Shared;

/// <summary>Finds the name that a misspelt one was meant to be. The build and the run time share it.</summary>
internal static class Spelling
{
    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        string? closest = null;
        var bestDistance = Math.Max(1, name.Length / 3) + 1;
        foreach (var candidate in candidates)
        {
            if (candidate == name || Math.Abs(candidate.Length - name.Length) >= bestDistance)
            {
                continue;
            }

            // Replacing every letter is no near miss: `x` does not suggest `y`.
            var distance = Distance(name, candidate);
            if (distance < bestDistance && distance < Math.Max(name.Length, candidate.Length))
            {
                closest = candidate;
                bestDistance = distance;
            }
        }

        return closest;
    }

    public static bool DifferOnlyByCase(string first, string second) =>
        first != second && string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    public static string Suggestion(string name, IEnumerable<string> candidates) =>
        Closest(name, candidates) is { } closest ? $" Did you mean '{closest}'?" : "";

    /// <summary>Edit distance that ignores case and counts two swapped neighbours as one edit.</summary>
    private static int Distance(string first, string second)
    {
        first = first.ToUpperInvariant();
        second = second.ToUpperInvariant();

        // The last three rows of the usual table of distances between prefixes.
        var twoBack = new int[second.Length + 1];
        var previous = Enumerable.Range(0, second.Length + 1).ToArray();
        var current = new int[second.Length + 1];
        for (var i = 1; i <= first.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= second.Length; j++)
            {
                var replace = previous[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                current[j] = Math.Min(replace, Math.Min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
                }
            }

            (twoBack, previous, current) = (previous, current, twoBack);
        }

        return previous[second.Length];
    }
}
