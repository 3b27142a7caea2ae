using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Begins frames, and lets rewritten code do something before or after a value without leaving its expression.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Calls
{
    /// <summary>Begins a frame that will end on this thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Frame Open<TValues>(Site site, TValues values, out FrameStorage lease)
        where TValues : struct, IValues
    {
        var storage = FrameStorage<TValues>.Rent(site);
        lease = storage;
        return storage.Begin(values);
    }

    /// <summary>Begins a frame that stays live across an <c>await</c>.</summary>
    public static Frame OpenAwaited<TValues>(Site site, TValues values, out FrameStorage lease)
        where TValues : struct, IValues
    {
        var storage = FrameStorage<TValues>.Unpooled(site);
        lease = storage;
        return storage.Begin(values);
    }

    /// <summary>A frame for a base call that no code follows, and that therefore cannot write anything back.</summary>
    public static Frame OpenReadOnly<TValues>(Site site, TValues values)
        where TValues : struct, IValues => OpenAwaited(site, values, out _).Snapshot();

    /// <summary>
    /// Takes a live frame's values again, after code that may have changed its variables. Always true.
    /// </summary>
    public static bool Renew<TValues>(FrameStorage? lease, TValues values)
        where TValues : struct, IValues
    {
        (lease as FrameStorage<TValues>)?.Values = values;
        return true;
    }

    /// <summary>Puts a frame on the live stack until it ends.</summary>
    /// <param name="frame">A frame that has just begun.</param>
    /// <param name="enclosing">
    /// A frame of the same method that may be on the stack already, and that this one stands in for.
    /// </param>
    public static Frame Share(Frame frame, FrameStorage? enclosing)
    {
        LiveStack.Push(frame, enclosing?.Node);
        return frame;
    }

    /// <summary>Gives <paramref name="value"/>, after the second argument was evaluated for its effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MagicFramesThen<T, TEffect>(this T value, TEffect effect)
        where T : allows ref struct => value;

    /// <summary>Gives <paramref name="value"/>, with the other arguments evaluated round it for their effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Between<TBefore, T>(TBefore before, T value, bool after)
        where T : allows ref struct => value;

    /// <summary>As <see cref="Between"/>, for C# 12 and earlier, where a span cannot be a type argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> BetweenSpan<TBefore, T>(TBefore before, Span<T> value, bool after) => value;

    /// <inheritdoc cref="BetweenSpan{TBefore, T}(TBefore, Span{T}, bool)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> BetweenSpan<TBefore, T>(TBefore before, ReadOnlySpan<T> value, bool after) => value;

    /// <summary>As <see cref="Between"/>, for a call that returns by reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T BetweenRef<TBefore, T>(TBefore before, ref T value, bool after)
        where T : allows ref struct => ref value;

    /// <summary>As <see cref="Between"/>, for a call that returns by read-only reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref readonly T BetweenReadOnly<TBefore, T>(TBefore before, in T value, bool after)
        where T : allows ref struct => ref value;

    /// <summary>Turns an expression into a statement, or into a condition that is always true.</summary>
    /// <remarks>
    /// Not a literal <c>true</c>: the trimmer inlines constant methods, and writes invalid IL where the argument has
    /// branches.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Do<TEffect>(TEffect effect) => Unsafe.SizeOf<TEffect>() != 0;

    /// <summary>The same for an effect that gives a span, which C# 12 does not allow as a type argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Do<T>(Span<T> effect) => Do(effect.Length);

    /// <inheritdoc cref="Do{T}(Span{T})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Do<T>(ReadOnlySpan<T> effect) => Do(effect.Length);

    /// <summary>Disposes a struct enumerator in place, as <c>foreach</c> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Dispose<T>(ref T enumerator)
        where T : IDisposable => enumerator.Dispose();

    /// <summary>
    /// Lets a filter read an <c>out</c> parameter, without changing what the caller's variable holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SkipInit<T>(out T parameter) => Unsafe.SkipInit(out parameter);

    /// <summary>Declares a temporary inside an expression.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T value, out T copy) => copy = value;

    /// <summary>Gives a lambda its natural delegate type, or converts a value implicitly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Typed<T>(T value) => value;
}
