using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>
/// The steps of the note that this thread's filter is taking. Each gives false, and a filter joins them with <c>|</c>.
/// A chain of calls on the note itself would need a place in the function's stack frame for each step's result.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FilterNote
{
    // If the runtime runs other code between two steps, as to load an assembly, and that code takes a note of its own,
    // this is null afterwards. The frame is then lost, and never mixed with the other.
    [ThreadStatic]
    private static Capture? current;

    /// <summary>Notes the variable that has this slot in the function's description.</summary>
    public static bool Add<T>(int slot, T value) => Decline(current?.Add(slot, value));

    /// <summary>Notes two variables whose slots follow each other.</summary>
    public static bool Add<T1, T2>(int slot, T1 first, T2 second) => Decline(current?.Add(slot, first, second));

    /// <summary>Notes three variables whose slots follow each other.</summary>
    public static bool Add<T1, T2, T3>(int slot, T1 first, T2 second, T3 third) =>
        Decline(current?.Add(slot, first, second, third));

    /// <summary>Notes four variables whose slots follow each other.</summary>
    public static bool Add<T1, T2, T3, T4>(int slot, T1 first, T2 second, T3 third, T4 fourth) =>
        Decline(current?.Add(slot, first, second, third, fourth));

    /// <summary>Notes a large struct, or what a reference points to. A reference may be null.</summary>
    public static bool AddByReference<T>(int slot, in T value) => Decline(current?.AddByReference(slot, in value));

    /// <summary>Notes a copy of a span's start.</summary>
    public static bool AddSpan<T>(int slot, ReadOnlySpan<T> span) =>
        Decline(current?.AddCopy(slot, typeof(ReadOnlySpan<T>), span));

    /// <summary>Notes a copy of a span's start.</summary>
    public static bool AddSpan<T>(int slot, Span<T> span) => Decline(current?.AddCopy<T>(slot, typeof(Span<T>), span));

    /// <summary>Leaves the note for the next filter out.</summary>
    public static bool More() => TakeCurrent()?.More() ?? false;

    /// <summary>Puts the note on the exception.</summary>
    /// <param name="declaringType">The type in which the function is written.</param>
    /// <param name="self">The function's <c>this</c>.</param>
    public static bool Close(Type declaringType, object? self) => TakeCurrent()?.Close(declaringType, self) ?? false;

    /// <summary>Closes the note of a function that may meet one exception twice.</summary>
    /// <param name="declaringType">The type in which the function is written.</param>
    /// <param name="self">The function's <c>this</c>.</param>
    /// <param name="depth">0 outside all of the function's own handlers, and greater for an inner filter.</param>
    /// <param name="noted">Keeps this run's last note, so that a rethrow adds no second frame.</param>
    public static bool Close(Type declaringType, object? self, int depth, ref Capture? noted) =>
        TakeCurrent()?.Close(declaringType, self, depth, ref noted) ?? false;

    internal static bool Begin(Capture capture) => Decline(current = capture);

    private static Capture? TakeCurrent()
    {
        var capture = current;
        current = null;
        return capture;
    }

    /// <summary>A filter that gives false lets the exception pass.</summary>
    private static bool Decline(Capture? _) => false;
}
