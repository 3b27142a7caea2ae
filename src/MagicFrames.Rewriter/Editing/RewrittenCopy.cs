namespace MagicFrames.Rewriter.Editing;

/// <summary>The text that is compiled in place of a file, and where the file's own text went in it.</summary>
/// <param name="Source">The user's file with its magic results declared; the file itself if it has none.</param>
/// <param name="Text">The copy.</param>
/// <param name="Kept">Each stretch of <paramref name="Source"/> that the copy has, with its position there.</param>
internal sealed record RewrittenCopy(SyntaxTree Source, string Text, IReadOnlyList<(TextSpan From, int To)> Kept)
{
    /// <summary>Where a character of <see cref="Source"/> is in the copy; null if it was replaced.</summary>
    public int? PositionOf(int position)
    {
        foreach (var (from, to) in Kept)
        {
            if (from.Contains(position))
            {
                return to + (position - from.Start);
            }
        }

        return null;
    }
}
