using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>Gives a reference to a variable that is not on the stack: a captured one, or a static field.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T VariableAccessor<T>();

/// <summary>Gives a reference to a field of an object.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T FieldAccessor<in TOwner, T>(TOwner owner);

/// <summary>
/// Locates the variables that other code can change during a call. A frame stores where such a variable is instead of a
/// copy, so that everyone sees one value. They are all on the heap, so a location can never dangle.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class InPlace
{
    /// <summary>A variable that a closure captures, as in <c>Captured(() => ref OnHeap(ref total))</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VariableLocation<T> Captured<T>(VariableAccessor<T> accessor) => new(accessor, 0);

    /// <summary>Lets a lambda return a reference to a variable that it captures, which C# treats as a local.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T OnHeap<T>(scoped ref T captured) => ref Unsafe.AsRef(in captured);

    /// <summary>A primary constructor's parameter, which the compiler keeps in a field of the object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VariableLocation<T> Within<T>(object owner, ref T field) =>
        new(owner, Unsafe.ByteOffset(ref FieldsOf(owner), ref Unsafe.As<T, byte>(ref field)));

    /// <summary>Fills a variable's place in the values of a <see cref="FramelessCall"/>, which never uses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VariableLocation<T> Omitted<T>(ref T variable) => default;

    /// <summary>The first byte of an object's fields, which is at the same place in every class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ref byte FieldsOf(object owner) => ref Unsafe.As<StrongBox<byte>>(owner).Value;
}

/// <summary>Where a variable is on the heap. <see cref="InPlace"/> makes these.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct VariableLocation<T> : IVariableLocation
{
    /// <summary>The variable's accessor, or else the object that has it at the offset.</summary>
    private readonly object? source;
    private readonly nint offset;

    internal VariableLocation(object source, nint offset)
    {
        this.source = source;
        this.offset = offset;
    }

    internal bool IsKnown => source is not null;

    internal ref T Variable
    {
        get
        {
            if (source is VariableAccessor<T> accessor)
            {
                return ref accessor();
            }

            return ref Unsafe.As<byte, T>(ref Unsafe.AddByteOffset(ref InPlace.FieldsOf(source!), offset));
        }
    }

    Slot IVariableLocation.NewSlot(string name, NameKind kind, int storageOffset, string? tupleNames) =>
        new InPlaceSlot<T>(name, kind, storageOffset) { TupleNames = tupleNames };
}
