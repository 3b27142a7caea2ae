namespace MagicFrames.Reporting;

/// <summary>
/// Pairs captured frames with trace lines. Both are innermost first, but either can lack some of the other: inlining
/// and <c>throw e;</c> drop lines, and code without capture has no frame. A pair is given only if every best alignment
/// has it.
/// </summary>
internal static class TraceAlignment
{
    // Bounds the tables below for a runaway recursion; frames beyond it are shown unmatched.
    private const int MostLines = 5000;

    /// <summary>
    /// For each frame, the index of its line, or null. <paramref name="isCut"/> says that outer frames were dropped.
    /// </summary>
    public static int?[] Match(IReadOnlyList<Frame> frames, TraceLine[] lines, bool isCut)
    {
        var likeness = frames.Select(frame => Likeness(frame, lines.Take(MostLines))).ToArray();
        var frameCount = frames.Count;
        var lineCount = likeness[0].Length;
        var fromStart = BestTotals(frameCount, lineCount, (frame, line) => likeness[frame][line]);
        var best = fromStart[frameCount, lineCount];

        // The frames that were kept are the innermost, so the later lines of a recursion are no rivals.
        while (isCut && lineCount > 0 && fromStart[frameCount, lineCount - 1] == best)
        {
            lineCount--;
        }

        var fromEnd = BestTotals(frameCount, lineCount, LikenessFromEnd);
        return [.. Enumerable.Range(0, frameCount).Select(CertainLine)];

        int LikenessFromEnd(int frame, int line) => likeness[frameCount - 1 - frame][lineCount - 1 - line];

        int? CertainLine(int frame)
        {
            var canBeLeftOut = Enumerable.Range(0, lineCount + 1).Any(line => TotalWithout(frame, line) == best);
            var candidates = Enumerable
                .Range(0, lineCount)
                .Where(line => likeness[frame][line] > 0 && TotalWith(frame, line) == best)
                .ToArray();
            return !canBeLeftOut && candidates.Length == 1 ? candidates[0] : null;
        }

        // The best alignment in which the frame has no line, and falls just before this one.
        int TotalWithout(int frame, int line) =>
            fromStart[frame, line] + fromEnd[frameCount - 1 - frame, lineCount - line];

        // The best alignment in which the frame has this line.
        int TotalWith(int frame, int line) =>
            fromStart[frame, line] + likeness[frame][line] + fromEnd[frameCount - 1 - frame, lineCount - 1 - line];
    }

    private static int[] Likeness(Frame frame, IEnumerable<TraceLine> lines)
    {
        var typePrefix = TraceLine.PrefixOf(frame.Site.DeclaringType);
        var variables = frame.Variables;

        // A recursion repeats one line thousands of times.
        Dictionary<string, int> byText = [];
        List<int> scores = [];
        foreach (var line in lines)
        {
            if (!byText.TryGetValue(line.Text, out var score))
            {
                score = line.Likeness(frame.Site, typePrefix, variables);
                byText.Add(line.Text, score);
            }

            scores.Add(score);
        }

        return [.. scores];
    }

    /// <summary>
    /// The best total likeness of an alignment of the first so many frames with the first so many lines.
    /// </summary>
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
