using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MagicFrames.Frames;
using MagicFrames.Scripting;
using MagicFrames.Scripting.Running;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>
/// One variable of a frame, as evaluated code reaches it. Assignments go straight to the frame. A variable that a
/// closure captures is used in place. For any other the cell keeps a copy, to lend by reference and for lambdas to read
/// once the frame has ended.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Cell<T>
{
    private readonly Frame frame;
    private readonly Slot slot;
    private readonly VariableLocation<T> location;
    private T copy;
    private T whenLent;
    private bool isLent;

    /// <summary>Reads a slot of a live frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell(Frame frame, object slot)
    {
        this.frame = frame;
        this.slot = (Slot)slot;
        location = slot is InPlaceSlot<T> inPlace ? inPlace.LocationIn(frame) : default;
        copy = default!;
        whenLent = copy = Read();
        frame.EnsureLive();
    }

    /// <summary>The variable's value. After the frame has ended, a copied one keeps the last that it had.</summary>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get
        {
            if (location.IsKnown)
            {
                return location.Variable;
            }

            var current = Read();
            return isLent || !frame.IsAvailable ? copy : current;
        }
        set
        {
            EnsureSettable();
            if (slot is Slot<T> typed)
            {
                typed.Write(frame, value);
            }
            else
            {
                slot.Set(frame, frame.Shape.PrepareWrite(slot, value));
            }

            whenLent = copy = value;
        }
    }

    /// <summary>
    /// The variable by reference, for a use that may change it. <see cref="Flush"/> finds out whether it did.
    /// </summary>
    [UnscopedRef]
    public ref T InPlace
    {
        get
        {
            if (location.IsKnown)
            {
                return ref location.Variable;
            }

            if (!isLent)
            {
                whenLent = copy = Value;
                isLent = true;
            }

            return ref copy;
        }
    }

    /// <summary>As <see cref="InPlace"/>, for a use that is meant to change it.</summary>
    [UnscopedRef]
    public ref T Target
    {
        get
        {
            EnsureSettable();
            return ref InPlace;
        }
    }

    /// <summary>Writes to the frame what was changed by reference.</summary>
    public void Flush()
    {
        var isChanged = isLent && !BytesOf(ref copy).SequenceEqual(BytesOf(ref whenLent));
        isLent = false;
        if (!isChanged)
        {
            copy = Value;
        }
        else if (slot.Kind == NameKind.This)
        {
            StructThis.WriteBack(frame, whenLent!, copy!);
        }
        else
        {
            Value = copy;
        }
    }

    // Equals could be user code, and could call two different values the same.
    private static ReadOnlySpan<byte> BytesOf(ref T value) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Read()
    {
        if (typeof(T).IsValueType && slot.Kind == NameKind.This && frame.IsAvailable)
        {
            return (T)StructThis.Current(frame);
        }

        if (slot is StoredSlot<T> stored)
        {
            return stored.Read(frame);
        }

        return frame.IsAvailable ? (T)slot.Get(frame)! : copy;
    }

    private readonly void EnsureSettable()
    {
        if (!frame.IsAvailable)
        {
            throw new MagicException(
                $"Evaluated code cannot set '{slot.Name}' any more: the call that ran it has returned. Run the lambda "
                    + "or query within the code (with ToList, say), or await EvalAsync directly."
            );
        }
    }
}
