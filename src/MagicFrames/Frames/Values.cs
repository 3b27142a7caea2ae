using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.CompilerServices;

/// <summary>
/// A struct that holds a site's variables, typed. Inference builds it, so anonymous types need no name.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValues
{
    internal void Describe(SlotCollector collector);
}

/// <summary>Packs variables, four to a leaf, into a balanced tree of structs.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Values
{
    /// <summary>No variables.</summary>
    public static Values<Unused, Unused, Unused, Unused> Of() => default;

    /// <summary>One variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Values<T1, Unused, Unused, Unused> Of<T1>(T1 first) => new() { First = first };

    /// <summary>Two variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Values<T1, T2, Unused, Unused> Of<T1, T2>(T1 first, T2 second) =>
        new() { First = first, Second = second };

    /// <summary>Three variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Values<T1, T2, T3, Unused> Of<T1, T2, T3>(T1 first, T2 second, T3 third) =>
        new()
        {
            First = first,
            Second = second,
            Third = third,
        };

    /// <summary>Four variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Values<T1, T2, T3, T4> Of<T1, T2, T3, T4>(T1 first, T2 second, T3 third, T4 fourth) =>
        new()
        {
            First = first,
            Second = second,
            Third = third,
            Fourth = fourth,
        };

    /// <summary>Two groups of variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Joined<TLeft, TRight> Join<TLeft, TRight>(TLeft left, TRight right)
        where TLeft : struct, IValues
        where TRight : struct, IValues => new() { Left = left, Right = right };

    /// <summary>Reads a <c>ref</c> variable. It may be a null reference, which the user's code never reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(in T variable) => Unsafe.IsNullRef(in variable) ? default! : variable;
}

/// <summary>Fills a leaf that has fewer than four variables.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Unused;

/// <summary>Up to four variables.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051", Justification = "Frames need the fields' addresses.")]
public struct Values<T1, T2, T3, T4> : IValues
{
    /// <summary>The first variable.</summary>
    public T1 First;

    /// <summary>The second variable.</summary>
    public T2 Second;

    /// <summary>The third variable.</summary>
    public T3 Third;

    /// <summary>The fourth variable.</summary>
    public T4 Fourth;

    void IValues.Describe(SlotCollector collector)
    {
        collector.Add(ref First);
        collector.Add(ref Second);
        collector.Add(ref Third);
        collector.Add(ref Fourth);
    }
}

/// <summary>Two groups of variables.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051", Justification = "Frames need the fields' addresses.")]
public struct Joined<TLeft, TRight> : IValues
    where TLeft : struct, IValues
    where TRight : struct, IValues
{
    /// <summary>The earlier variables.</summary>
    public TLeft Left;

    /// <summary>The later variables.</summary>
    public TRight Right;

    void IValues.Describe(SlotCollector collector)
    {
        Left.Describe(collector);
        Right.Describe(collector);
    }
}
