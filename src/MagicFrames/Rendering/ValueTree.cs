namespace MagicFrames.Rendering;

/// <summary>A rendered value, with the parts of its text that a page can open.</summary>
/// <param name="Name">As in <c>Total</c>, <c>[3]</c> or <c>["de"]</c>; empty for a note on what is left out.</param>
/// <param name="Text">The value on one line, escaped and redacted.</param>
/// <param name="Children">Its members, items and entries, as far as the text has them.</param>
internal sealed record ValueTree(string Name, string Text, IReadOnlyList<ValueTree> Children)
{
    /// <summary>Whether <see cref="RenderOptions.MaxLength"/> ended the text early.</summary>
    public bool IsCut { get; init; }
}
