using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.MagicCalls;

namespace MagicFrames.CompilerServices;

/// <summary>
/// What a <see cref="Thunk"/> reads its arguments from and writes its results to. Each is named by its position:
/// the parameters come first, then the elements of a returned tuple.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BoundCall
{
    private readonly DirectLink[] direct;
    private readonly FrameStorage storage;
    private readonly long version;
    private readonly bool wantsResult;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal BoundCall(FunctionBinding binding, Frame frame, Delegate? next, bool wantsResult)
    {
        storage = frame.Storage;
        version = frame.Version;

        // Only its own thread can end a frame, so on that thread one check holds for the whole call.
        direct = storage.IsOwnThread && storage.IsAt(version) ? binding.Direct : binding.Indirect;
        Binding = binding;
        Next = next;
        this.wantsResult = wantsResult;
    }

    /// <summary>A copy that checks every access, since a wrapper may call its <c>next</c> from any thread.</summary>
    private BoundCall(BoundCall call)
    {
        this = call;
        direct = call.Binding.Indirect;
    }

    internal FunctionBinding Binding { get; }

    internal Delegate? Next { get; }

    internal Frame Frame => new(storage, version);

    /// <summary>
    /// The argument at a position; for an <c>out</c> parameter, its variable's value where that has the same type.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(int port)
    {
        var offset = direct[port].Offset;
        return offset != 0 ? storage.At<T>(offset) : ReadIndirect<T>(port);
    }

    /// <summary>Stores a result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(int port, T value)
    {
        ref readonly var link = ref direct[port];
        if (link.Offset != 0)
        {
            storage.At<T>(link.Offset) = value;
            storage.SetMask |= link.SetBit;
        }
        else
        {
            WriteIndirect(port, value);
        }
    }

    /// <summary>The argument for a parameter that is passed by reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RefArgument<T> Refer<T>(int position)
    {
        var offset = direct[position].Offset;
        return offset != 0 ? new RefArgument<T>(position, ref storage.At<T>(offset)) : ReferIndirect<T>(position);
    }

    /// <summary>Stores an <c>out</c> argument, once its function has returned. Always true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Assign<T>(ref RefArgument<T> argument)
    {
        ref readonly var link = ref direct[argument.Position];
        if (link.Offset != 0)
        {
            storage.SetMask |= link.SetBit;
        }
        else
        {
            StoreIndirect(ref argument);
        }

        argument.LastStored = argument.Value;
        return true;
    }

    /// <summary>
    /// Stores an argument if it has changed. Storing an unchanged one could undo what other code did to its variable.
    /// Always true, to stand in a filter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Commit<T>(ref RefArgument<T> argument)
    {
        if (argument.Lent is { } lent)
        {
            lent.Store();
            return true;
        }

        return FramelessCall.Same(argument.LastStored, argument.Value) || Assign(ref argument);
    }

    /// <summary>Stores a copy if the function changed it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update<T>(int port, T before, T after)
    {
        if (!FramelessCall.Same(before, after))
        {
            Write(port, after);
        }
    }

    /// <summary>A copy for a wrapper's <c>ref</c> parameter, which its <c>next</c> keeps up to date.</summary>
    public Lent<T> Lend<T>(int port)
    {
        var variable = new Lent<T>(new BoundCall(this), port);
        (Next?.Target as WrappedRun)?.Add(variable);
        return variable;
    }

    /// <summary>The function's return value, boxed only if it is asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Result<T>(T value) => wantsResult ? value : null;

    private RefArgument<T> ReferIndirect<T>(int position)
    {
        if (Binding.Links[position].Slot is Slot<T> slot)
        {
            ref var variable = ref slot.Reference(Frame);
            if (!Unsafe.IsNullRef(ref variable))
            {
                return new RefArgument<T>(position, ref variable);
            }
        }

        var isWrapper = Next is not null;
        if (isWrapper && Binding.Function.ParametersAndResults[position].Passing == Passing.Ref)
        {
            var lent = Lend<T>(position);
            return new RefArgument<T>(position, ref lent.Value!, lent);
        }

        return new RefArgument<T>(position, ReadIndirect<T>(position));
    }

    private void StoreIndirect<T>(ref RefArgument<T> argument)
    {
        if (argument.IsCopy)
        {
            WriteIndirect(argument.Position, argument.Value);
        }
        else
        {
            ((Slot<T>)Binding.Links[argument.Position].Slot!).NoteWrite(Frame);
        }
    }

    private T ReadIndirect<T>(int position)
    {
        var link = Binding.Links[position];
        if (link.Slot is Slot<T> slot && Frame.TryRead<T>(slot, out var value))
        {
            return value;
        }

        return link.Read(Frame, Next) is T argument ? argument : default!;
    }

    private void WriteIndirect<T>(int position, T value)
    {
        var link = Binding.Links[position];
        if (link.Slot is Slot<T> slot)
        {
            slot.Write(Frame, value);
        }
        else if (link != Link.Dropped)
        {
            link.Write(Frame, value);
        }
    }
}
