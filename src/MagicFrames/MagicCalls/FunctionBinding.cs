using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>One function bound to one site: where each argument comes from and where each result goes.</summary>
internal sealed class FunctionBinding
{
    private readonly Thunk thunk;
    private readonly LostResult[] lost;
    private readonly Slot[] virtualProperties;
    private readonly bool isPlain;

    /// <summary>Whether it is given all of the caller's variables, and may hand them back.</summary>
    private readonly bool mayReturnContext;

    public FunctionBinding(MagicFunction function, Link[] links, FrameShape shape, IEnumerable<LostResult> lost)
    {
        Function = function;
        Links = links;
        this.lost = [.. lost];
        virtualProperties = [.. links.Select(link => link.Slot).OfType<Slot>().Where(slot => slot.CanBeOverridden)];
        thunk = function.Thunks.Bound;
        isPlain = function.IsPlain && !NeedsCheck;
        mayReturnContext = function.TakesContext && function.ReturnsDictionary && links[0].Slot is null;
        Direct = [.. links.Zip(function.ParametersAndResults, DirectLinkOf)];
        Indirect = new DirectLink[links.Length];
        Frameless = FramelessCall.Of(function, links, shape);
    }

    public MagicFunction Function { get; }

    public Link[] Links { get; }

    public FramelessCall? Frameless { get; }

    /// <inheritdoc cref="Binder.State"/>
    public IHookState? State { get; init; }

    /// <inheritdoc cref="Binder.KeepsReturnValue"/>
    public bool KeepsReturnValue { get; init; }

    /// <summary>Whether <see cref="Check"/> can throw.</summary>
    public bool NeedsCheck => lost.Length > 0 || virtualProperties.Length > 0;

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

    /// <summary>
    /// Finds the mistakes that differ from call to call: a property that the caller's class overrides with code, and a
    /// result that would miss its variable while nothing else wants it.
    /// </summary>
    /// <param name="frame">The caller.</param>
    /// <param name="collectedAs">The type in which <c>Collect</c> or <c>First</c> takes return values.</param>
    public void Check(Frame frame, Type? collectedAs)
    {
        foreach (var property in virtualProperties)
        {
            if (property.HasCodeIn(frame))
            {
                throw new MagicException($"Cannot call {Function.Name}. {frame.Shape.WhyOverridden(property)}");
            }
        }

        foreach (var each in lost)
        {
            var returned = Nullable.GetUnderlyingType(Function.ResultType) ?? Function.ResultType;
            var isCollected = each.IsReturned && collectedAs is not null && Conversions.Exists(returned, collectedAs);
            var isForState = each.GoesToState && State!.Expects(each.Result.Name!, Function);
            if (!isCollected && !isForState)
            {
                throw Binder.Mistake(Function, each.Result, each.Reason);
            }
        }
    }

    public object? Invoke(object? target, Frame frame, Delegate? next, Type? collectedAs = null)
    {
        if (Function.IsAsync)
        {
            throw new MagicException(
                $"{Function.Name} is async, so Magic.Call at {frame.Site} cannot wait for it. "
                    + "Write 'await Magic.CallAsync(...)'."
            );
        }

        Check(frame, collectedAs);
        var given = mayReturnContext ? Magic.Context(frame) : null;
        var call = new BoundCall(this, frame, next, wantsResult: true);
        var result = thunk(target, ref call);
        StoreReturned(result, frame, given, collectedAs);
        return result;
    }

    public async ValueTask<object?> InvokeAsync(object? target, Frame frame, Delegate? next, Type? collectedAs = null)
    {
        if (!Function.IsAsync)
        {
            return Invoke(target, frame, next, collectedAs);
        }

        Check(frame, collectedAs);
        var given = mayReturnContext ? Magic.Context(frame) : null;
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
        StoreReturned(result, frame, given, collectedAs);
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
    private void StoreReturned(object? result, Frame frame, Dictionary<string, object?>? given, Type? collectedAs)
    {
        if (result is null || KeepsReturnValue)
        {
            return;
        }

        if (Function.ReturnsTuple && !Function.ThunkStoresTuple)
        {
            StoreTuple(result, frame);
        }
        else if (Function.ReturnsAnonymous)
        {
            StoreFields(result, frame);
        }
        else if (Function.ReturnsDictionary || (Function.MayReturnAnonymous && TypeNames.IsAnonymous(result.GetType())))
        {
            var isCollected = collectedAs?.IsInstanceOfType(result) == true;
            var unpacker = new Unpacker(frame)
            {
                Giver = Function,
                State = State,
                Given = given,
                IsCollected = isCollected,
                SkipsMisfits = isCollected && !Function.ReturnsDictionary,
            };
            unpacker.Write(Function.ReturnsDictionary ? EntriesOf(result) : NamedValues.Of(result));
        }
    }

    private void StoreFields(object result, Frame frame)
    {
        var fields = Function.ReturnedFields;
        for (var i = 0; i < fields.Length; i++)
        {
            Links[Function.ParameterCount + i].Write(frame, fields[i].GetValue(result));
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
