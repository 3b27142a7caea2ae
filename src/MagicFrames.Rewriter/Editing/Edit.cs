namespace MagicFrames.Rewriter.Editing;

/// <summary>One piece of text to put at a position, in place of <paramref name="Length"/> characters.</summary>
internal readonly record struct Edit(int Position, int Length, string Text);
