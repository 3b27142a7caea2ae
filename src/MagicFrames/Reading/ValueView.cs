namespace MagicFrames.Reading;

/// <summary>
/// One level of a value, read at one moment. It is written as
/// <c>Label(arguments) { members } [items]</c>, without the pieces that are null.
/// </summary>
/// <remarks>
/// A view holds its parts as they are, neither escaped nor redacted, and each part gets a view of its own when it is
/// reached. That is what lets a snapshot keep views at a throw, and the renderer write them later.
/// </remarks>
internal sealed record ValueView
{
    /// <summary>A type's name, or the whole text of a scalar. It is not searched for secrets.</summary>
    public string Label { get; init; } = "";

    /// <summary>Written in place of the rest, as a string in quotes.</summary>
    public string? Text { get; init; }

    /// <summary>Written <c>(a, b)</c>. A name is not written, but can make its value a secret.</summary>
    public IReadOnlyList<Part>? Arguments { get; init; }

    /// <summary>Written <c>{ Name = a }</c>.</summary>
    public IReadOnlyList<Part>? Members { get; init; }

    /// <summary>Written <c>[a, b]</c>. A name is not written, but can make its value a secret.</summary>
    public IReadOnlyList<Part>? Items { get; init; }

    /// <summary>Written <c>{ [key] = a }</c>. A key can make its value a secret.</summary>
    public IReadOnlyList<Part>? Entries { get; init; }

    /// <summary>Whether the reader stopped before the end of the text or of the last list above.</summary>
    public bool HasMore { get; init; }

    /// <summary>The full length of that text or list, where it is known.</summary>
    public int? Count { get; init; }

    /// <summary>Whether another thread changed the collection, so that the reader had to stop.</summary>
    public bool WasInterrupted { get; init; }

    /// <summary>
    /// Whether a later reading would give the same view, apart from what its fields hold. Only such a view is shown for
    /// an object that was not copied at the throw.
    /// </summary>
    public bool CannotChange { get; init; }
}
