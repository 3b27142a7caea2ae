using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>One function bound to one site: where each argument comes from and where each result goes.</summary>
internal sealed class FunctionBinding
{
    private readonly Thunk thunk;
    private readonly bool isPlain;

    public FunctionBinding(MagicFunction function, Link[] links, FrameShape shape, IDictionary<string, object?>? state)
    {
        Function = function;
        Links = links;
        State = state;
        thunk = function.Thunks.Bound;
        isPlain = function.IsPlain;
        Direct = [.. links.Zip(function.ParametersAndResults, DirectLinkOf)];
        Indirect = new DirectLink[links.Length];
        Frameless = FramelessCall.Of(function, links, shape);
    }

    public MagicFunction Function { get; }

    public Link[] Links { get; }

    public FramelessCall? Frameless { get; }

    public IDictionary<string, object?>? State { get; }

    /// <summary>For each link to a variable of the very same type, its place in the storage; else zero.</summary>
    public DirectLink[] Direct { get; }

    /// <summary>All zero: used off the frame's own thread, where every access must be checked.</summary>
    public DirectLink[] Indirect { get; }

    /// <summary>Calls a function whose return value nobody asks for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void InvokeAndStore(object? target, Frame frame)
    {
        if (isPlain)
        {
            var call = new BoundCall(this, frame, next: null, wantsResult: false);
            thunk(target, ref call);
        }
        else
        {
            Invoke(target, frame, next: null);
        }
    }

    public object? Invoke(object? target, Frame frame, Delegate? next)
    {
        if (Function.IsAsync)
        {
            throw new MagicException(
                $"{Function.Name} is async, so Magic.Call at {frame.Site} cannot wait for it. "
                    + "Write 'await Magic.CallAsync(...)'."
            );
        }

        var call = new BoundCall(this, frame, next, wantsResult: true);
        var result = thunk(target, ref call);
        StoreReturned(result, frame);
        return result;
    }

    public async ValueTask<object?> InvokeAsync(object? target, Frame frame, Delegate? next)
    {
        if (!Function.IsAsync)
        {
            return Invoke(target, frame, next);
        }

        var call = new BoundCall(this, frame, next, wantsResult: true);
        var awaitable = thunk(target, ref call);
        if (awaitable is null)
        {
            throw new MagicException($"{Function.Name} returned null instead of a task.");
        }

        var task = Awaitables.AsTask(awaitable);

        // The caller's context is kept, since what follows writes its fields and runs its other hooks.
        await task.ConfigureAwait(true);
        var result = Function.HasResult ? Awaitables.ResultOf(task) : null;
        StoreReturned(result, frame);
        return result;
    }

    public void StoreTuple(object? result, Frame frame)
    {
        var tuple = (ITuple?)result;
        for (var i = 0; i < tuple?.Length; i++)
        {
            Links[Function.ParameterCount + i].Write(frame, tuple[i]);
        }
    }

    private static DirectLink DirectLinkOf(Link link, ParameterOrResult parameter)
    {
        var place = link.Slot?.Place ?? default;
        var isDirect = place.Offset != 0 && place.Index < FrameStorage.MaskWidth && place.Type == parameter.Type;
        return isDirect ? new DirectLink(place.Offset, 1UL << place.Index) : default;
    }

    /// <summary>Stores the names in a return value that the thunk has not.</summary>
    private void StoreReturned(object? result, Frame frame)
    {
        if (result is null)
        {
            return;
        }

        if (Function.ReturnsTuple && !Function.ThunkStoresTuple)
        {
            StoreTuple(result, frame);
        }
        else if (Function.ReturnsDictionary)
        {
            Unpacker.Write(EntriesOf(result), frame, State);
        }
    }

    private IEnumerable<KeyValuePair<string, object?>> EntriesOf(object dictionary) =>
        NamedValues.OfDictionary(dictionary)
        ?? throw new MagicException(
            $"{Function.Name} returned {TypeNames.OfValue(dictionary)}, whose entries cannot be read. "
                + "Return a Dictionary<string, object?>."
        );
}

/// <summary>Where a variable lies in a frame's storage, and the bit that says that it was set.</summary>
internal readonly record struct DirectLink(int Offset, ulong SetBit);
