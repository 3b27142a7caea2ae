using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Hooking;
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

    /// <summary>
    /// Stores a result only if the function changed it, so that it cannot undo what a closure did to the variable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update<T>(int port, T before, T after)
    {
        if (!FramelessCall.Same(before, after))
        {
            Write(port, after);
        }
    }

    /// <summary>
    /// The variable for a <c>ref</c> parameter of a function that takes an <c>Action</c> or a <c>Func&lt;Task&gt;</c>,
    /// and so may be a wrapper.
    /// </summary>
    public Lent<T> Lend<T>(int port)
    {
        var variable = new Lent<T>(new BoundCall(this), port);
        (Next?.Target as WrappedRun)?.Add(variable);
        return variable;
    }

    /// <summary>The function's return value, boxed only if it is asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Result<T>(T value) => wantsResult ? value : null;

    private T ReadIndirect<T>(int port)
    {
        var link = Binding.Links[port];
        return link.Slot is Slot<T> slot && Frame.TryRead<T>(slot, out var value) ? value
            : link.Read(Frame, Next) is T argument ? argument
            : default!;
    }

    private void WriteIndirect<T>(int port, T value)
    {
        var link = Binding.Links[port];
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
