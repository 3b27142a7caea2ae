using System.Collections;
using System.Runtime.CompilerServices;

namespace MagicFrames.Basics;

/// <summary>The start of a span, copied at a throw, since a span itself cannot leave the stack.</summary>
internal sealed class CopiedSpan : IEnumerable
{
    private const int MaxBytes = 4096;

    private CopiedSpan(Array items, int length, Type elementType)
    {
        Items = items;
        Length = length;
        ElementType = elementType;
    }

    /// <summary>The first items, which may be fewer than <see cref="Length"/>.</summary>
    public Array Items { get; }

    /// <summary>The length of the whole span.</summary>
    public int Length { get; }

    public Type ElementType { get; }

    public static CopiedSpan Of<T>(ReadOnlySpan<T> span)
    {
        var count = Math.Min(span.Length, Math.Max(1, MaxBytes / Unsafe.SizeOf<T>()));
        return new CopiedSpan(span[..count].ToArray(), span.Length, typeof(T));
    }

    public IEnumerator GetEnumerator() => Items.GetEnumerator();

    /// <summary>As a span's own: its text if it has characters, else its type and length.</summary>
    public override string ToString() =>
        Items is char[] characters
            ? new string(characters) + (characters.Length < Length ? "…" : "")
            : $"Span<{TypeNames.Of(ElementType)}>[{Length}]";
}
