using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Lets a function keep a span in a variable of a wider scope than C# allows, for its filter to read. That is safe
/// because the filter reads the copy only at points where the original is in scope.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spans
{
    /// <summary>The same span, free to be stored in any local.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Keep<T>(scoped Span<T> span) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(span), span.Length);

    /// <summary>The same span, free to be stored in any local.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Keep<T>(scoped ReadOnlySpan<T> span) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetReference(span), span.Length);
}
