namespace MagicFrames.Reporting;

/// <summary>
/// Pairs captured frames with trace lines. Both are innermost first, but either can lack some of the other: inlining and
/// <c>throw e;</c> drop lines, and code without capture has no frame. A pair is given only if every best alignment has it.
/// </summary>
internal static class TraceAlignment
{
    // Bounds the tables below for a runaway recursion; frames beyond it are shown unmatched.
    private const int MostLines = 5000;

    /// <summary>For each frame, the index of its line, or null. <paramref name="isCut"/> says that outer frames were dropped.</summary>
    public static int?[] Match(IReadOnlyList<Frame> frames, TraceLine[] lines, bool isCut)
    {
        var likeness = frames.Select(frame => Likeness(frame, lines.Take(MostLines))).ToArray();
        var (frameCount, lineCount) = (frames.Count, likeness[0].Length);
        var before = BestTotals(frameCount, lineCount, (frame, line) => likeness[frame][line]);
        var best = before[frameCount, lineCount];

        // The frames that were kept are the innermost, so the later lines of a recursion are no rivals.
        while (isCut && lineCount > 0 && before[frameCount, lineCount - 1] == best)
        {
            lineCount--;
        }

        var after = BestTotals(frameCount, lineCount, (frame, line) =>
            likeness[frameCount - 1 - frame][lineCount - 1 - line]
        );
        var matches = new int?[frameCount];
        for (var frame = 0; frame < frameCount; frame++)
        {
            var rest = frameCount - 1 - frame;
            var canBeLeftOut = Enumerable
                .Range(0, lineCount + 1)
                .Any(line => before[frame, line] + after[rest, lineCount - line] == best);
            var candidates = Enumerable
                .Range(0, lineCount)
                .Where(line =>
                    likeness[frame][line] > 0
                    && before[frame, line] + likeness[frame][line] + after[rest, lineCount - 1 - line] == best
                );
            matches[frame] = !canBeLeftOut && candidates.Take(2).ToArray() is [var only] ? only : null;
        }

        return matches;
    }

    private static int[] Likeness(Frame frame, IEnumerable<TraceLine> lines)
    {
        var (site, prefix, variables) = (frame.Site, TraceLine.PrefixOf(frame.Site.DeclaringType), frame.Variables);
        var byText = new Dictionary<string, int>();
        return
        [
            .. lines.Select(line =>
                byText.TryGetValue(line.Text, out var known)
                    ? known
                    : byText[line.Text] = line.Likeness(site, prefix, variables)
            ),
        ];
    }

    /// <summary>The best total likeness of an alignment of the first so many frames with the first so many lines.</summary>
    private static int[,] BestTotals(int frameCount, int lineCount, Func<int, int, int> likeness)
    {
        var totals = new int[frameCount + 1, lineCount + 1];
        for (var frame = 0; frame < frameCount; frame++)
        {
            for (var line = 0; line < lineCount; line++)
            {
                var withoutPair = Math.Max(totals[frame, line + 1], totals[frame + 1, line]);
                totals[frame + 1, line + 1] = Math.Max(withoutPair, totals[frame, line] + likeness(frame, line));
            }
        }

        return totals;
    }
}
