using MagicFrames.Basics;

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

    /// <summary>The type of an object, collection or tuple, which can make its parts secrets.</summary>
    public Type? Type { get; init; }

    /// <summary>
    /// The view that this one is a selection from. A member that is left out can still make one a secret.
    /// </summary>
    public ValueView? WholeObject { get; init; }

    /// <summary>The declared type of the entries' keys, where that is known.</summary>
    public Type? KeyType { get; init; }

    /// <summary>Whether it is one key and value outside a dictionary, which gets no braces.</summary>
    public bool IsLonePair { get; init; }

    /// <summary>Whether the value has state that the view does not show.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>Whether it stands for a state that is lost.</summary>
    public bool IsNotCopied { get; private init; }

    /// <summary>The list that <see cref="HasMore"/> and <see cref="Count"/> are about.</summary>
    public IReadOnlyList<Part>? LastList => Entries ?? Items ?? Members ?? Arguments;

    public int PartCount =>
        (Arguments?.Count ?? 0) + (Members?.Count ?? 0) + (Items?.Count ?? 0) + (Entries?.Count ?? 0);

    /// <summary>The parts of all its lists, in the order in which they are written.</summary>
    public IEnumerable<Part> Parts => (Arguments ?? []).Concat(Members ?? []).Concat(Items ?? []).Concat(Entries ?? []);

    /// <summary>Stands for a field that may have changed since the throw.</summary>
    public static ValueView NotCopiedField { get; } = new() { Label = "(not copied)", IsNotCopied = true };

    public static ValueView Constant(string text) => new() { Label = text, CannotChange = true };

    public static ValueView NotCopied(object value) =>
        NotCopiedField with
        {
            Label = $"{TypeNames.OfValue(value is ArrayRow row ? row.Array : value)} (not copied)",
        };

    public static ValueView Unreadable(Exception failure) =>
        new() { Label = $"(unreadable: {TypeNames.OfValue(failure)})", IsOpaque = true };
}
