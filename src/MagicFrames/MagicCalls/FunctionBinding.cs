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
        Direct =
        [
            .. links.Select(
                (link, i) =>
                    link.Slot is { Place: { Offset: not 0, Index: < FrameStorage.MaskWidth } place }
                    && place.Type == function.ParametersAndResults[i].Type
                        ? new DirectLink(place.Offset, 1UL << place.Index)
                        : default
            ),
        ];
        Indirect = new DirectLink[links.Length];
        Frameless = FramelessCall.Of(function, links, shape);
    }

    public MagicFunction Function { get; }

    public Link[] Links { get; }

    public FramelessCall? Frameless { get; }

    public IDictionary<string, object?>? State { get; }

    /// <summary>For each port that has its variable's very type, the place in the storage; zero for the others.</summary>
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
                $"{Function.Name} is async, so Magic.Call at {frame.Site} cannot wait for it. Write 'await Magic.CallAsync(...)'."
            );
        }

        var call = new BoundCall(this, frame, next, wantsResult: true);
        var result = thunk(target, ref call);
        StoreTuple(Function.ReturnsOptionalTuple ? result : null, frame);
        return StoreDictionary(result, frame);
    }

    public async ValueTask<object?> InvokeAsync(object? target, Frame frame, Delegate? next)
    {
        if (!Function.IsAsync)
        {
            return Invoke(target, frame, next);
        }

        var call = new BoundCall(this, frame, next, wantsResult: true);
        var task = Awaitables.AsTask(
            thunk(target, ref call) ?? throw new MagicException($"{Function.Name} returned null instead of a task.")
        );

        // The caller's context is kept, since what follows writes its fields and runs its other hooks.
        await task.ConfigureAwait(true);
        var result = Function.HasResult ? Awaitables.ResultOf(task) : null;
        StoreTuple(Function.ReturnsTuple ? result : null, frame);
        return StoreDictionary(result, frame);
    }

    public void StoreTuple(object? result, Frame frame)
    {
        var tuple = (ITuple?)result;
        for (var i = 0; i < tuple?.Length; i++)
        {
            Links[Function.ParameterCount + i].Write(frame, tuple[i]);
        }
    }

    private object? StoreDictionary(object? result, Frame frame)
    {
        if (Function.ReturnsDictionary && result is not null)
        {
            Unpacker.Write(
                NamedValues.OfDictionary(result)
                    ?? throw new MagicException(
                        $"{Function.Name} returned {TypeNames.OfValue(result)}, whose entries cannot be read. Return a Dictionary<string, object?>."
                    ),
                frame,
                State
            );
        }

        return result;
    }
}

internal readonly record struct DirectLink(int Offset, ulong SetBit);
