using System.Runtime.CompilerServices;
using MagicFrames.Snapshots;

namespace MagicFrames.Testing.Asserting;

/// <summary>One part's value. A small struct is kept without a box, which a test could count.</summary>
internal struct PartValue
{
    private object? reference;
    private Int128 bytes;
    private bool isInBytes;

    /// <summary>The type of the expression; null until it has been evaluated.</summary>
    public Type? Type { get; private set; }

    /// <summary>An object that could have changed after its evaluation, as it was then.</summary>
    public Snapshot? EarlyCopy { get; set; }

    /// <summary>Whether it needed an <see cref="EarlyCopy"/>, but its test had been given enough of those.</summary>
    public bool MayHaveChanged { get; set; }

    public object? Value =>
        isInBytes ? RuntimeHelpers.Box(ref Unsafe.As<Int128, byte>(ref bytes), Type!.TypeHandle) : reference;

    public void Set<T>(T value)
    {
        Type = typeof(T);
        isInBytes =
            !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Unsafe.SizeOf<T>() <= Unsafe.SizeOf<Int128>();
        if (isInBytes)
        {
            Unsafe.WriteUnaligned(ref Unsafe.As<Int128, byte>(ref bytes), value);
        }
        else
        {
            reference = value;
        }
    }
}
