using MagicFrames.Basics;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.MagicCalls;

/// <summary>Matches a function's names to a site's, and throws on any mistake before the function has run.</summary>
/// <param name="function">What to bind.</param>
/// <param name="shape">The site's names.</param>
internal sealed class Binder(MagicFunction function, FrameShape shape)
{
    public const string Next = "next";

    private readonly List<LostResult> lost = [];

    /// <summary>For a hook, where names that the site lacks are kept.</summary>
    public IHookState? State { get; init; }

    /// <summary>Whether a parameter named <c>next</c> takes the rest of the run.</summary>
    public bool IsWrapper { get; init; }

    /// <summary>Whether the return value goes to the caller whole, so that the names in it are no results.</summary>
    public bool KeepsReturnValue { get; init; }

    public static MagicException Mistake(MagicFunction function, ParameterOrResult parameter, string reason) =>
        new($"Cannot bind '{parameter.Name}' of {function.Name}. {reason}");

    public static string WhyCaseSlip(string name, string meant, FrameShape shape, IHookState? state)
    {
        var orState = state is null ? "" : $" If it is meant for State, give State[\"{name}\"] a value first.";
        return $"It differs only by case from '{meant}' at {shape.Site}, which would not be set. "
            + $"Rename it to '{meant}'.{orState}";
    }

    public FunctionBinding Bind()
    {
        var all = function.ParametersAndResults;
        var links = all.Select((each, i) => i < function.ParameterCount ? LinkParameter(each) : LinkReturned(each));
        return new FunctionBinding(function, [.. links], shape, lost)
        {
            State = State,
            KeepsReturnValue = KeepsReturnValue,
        };
    }

    private Link LinkParameter(ParameterOrResult parameter)
    {
        if (SuppliedByTheCall(parameter) is { } supplied)
        {
            return supplied;
        }

        if (parameter.Name is not null)
        {
            return LinkByName(parameter, parameter.Name, isReturned: false);
        }

        if (parameter.IsInput)
        {
            throw new MagicException(
                $"The parameters of {function.Name} have no names. Pass a lambda or a method written in C#."
            );
        }

        return Link.Dropped;
    }

    private Link LinkReturned(ParameterOrResult result)
    {
        if (KeepsReturnValue || result.Name is not { } name)
        {
            return Link.Dropped;
        }

        // An anonymous object is also an everyday value for Collect and First, where its names need not fit the site.
        if (function.ReturnsAnonymous && WhyNotBound(result, name) is { } reason)
        {
            lost.Add(new LostResult(result, reason, IsReturned: true, GoesToState: false));
            return Link.Dropped;
        }

        return LinkByName(result, name, isReturned: true);
    }

    /// <summary>The link for a parameter that takes something of the call itself; null for any other.</summary>
    private ComputedLink? SuppliedByTheCall(ParameterOrResult parameter) =>
        parameter switch
        {
            { IsResult: true } => null,
            _ when function.TakesContext => ContextFor(parameter),
            { Name: Next } when IsWrapper => new(static (_, next) => next),
            { HasDefault: true } when parameter.Type == typeof(Frame) => new(static (frame, _) => frame),
            { HasDefault: true } when parameter.Type == typeof(CallSiteInfo) => new(static (frame, _) => frame.Site),
            _ => null,
        };

    /// <summary>
    /// Null where the parameter names a dictionary of the caller's, or may do so. That one comes first.
    /// </summary>
    private ComputedLink? ContextFor(ParameterOrResult parameter)
    {
        var name = parameter.Name ?? "";
        var slot = shape.Find(name);
        if (slot is null ? MayFitOutOfReach(name, parameter.Type) : Conversions.Exists(slot.Type, parameter.Type))
        {
            return null;
        }

        var state = slot is null ? State : null;
        return new ComputedLink(
            (frame, _) =>
                state is not null && state.TryGetValue(name, out var kept) && kept is Dictionary<string, object?>
                    ? kept
                    : Magic.Context(frame)
        );
    }

    private bool MayFitOutOfReach(string name, Type wanted) =>
        shape.OutOfReach.TryGetValue(name, out var kind)
        && kind.MayHaveAnyType()
        && (shape.TypeOfUnreachable(name, kind) is not { } type || Conversions.Exists(type, wanted));

    private Link LinkByName(ParameterOrResult parameter, string name, bool isReturned)
    {
        if (WhyNotBound(parameter, name) is { } reason)
        {
            throw Mistake(function, parameter, reason);
        }

        if (shape.Find(name) is { } slot)
        {
            return new SlotLink(slot, parameter);
        }

        if (!parameter.IsInput)
        {
            NoteCaseSlip(parameter, name, isReturned);
        }

        return LinkAbsent(parameter, name);
    }

    /// <summary>The link for a name that the caller does not have.</summary>
    private Link LinkAbsent(ParameterOrResult parameter, string name)
    {
        if (State is not null)
        {
            return new StateLink(State, function, parameter, shape);
        }

        if (!parameter.IsInput)
        {
            return Link.Dropped;
        }

        return parameter.HasDefault
            ? new ComputedLink((_, _) => parameter.Default)
            : throw Mistake(function, parameter, shape.WhyMissing(name, []));
    }

    private void NoteCaseSlip(ParameterOrResult result, string name, bool isReturned)
    {
        // A function that gives both spellings means two things.
        var meant = shape.NameInOtherCase(name);
        if (meant is not null && !function.ParametersAndResults.Any(other => other.IsResult && other.Name == meant))
        {
            var reason = WhyCaseSlip(name, meant, shape, State);
            lost.Add(new LostResult(result, reason, isReturned, GoesToState: State is not null));
        }
    }

    /// <summary>Why what the caller has of this name will not do. Null when it will, or when it has nothing.</summary>
    private string? WhyNotBound(ParameterOrResult parameter, string name)
    {
        if (shape.Find(name) is not { } slot)
        {
            return shape.IsOutOfReach(name) ? shape.WhyMissing(name, []) : null;
        }

        if (parameter.IsResult && !slot.IsWritable)
        {
            return shape.WhyReadOnly(slot);
        }

        var canRead = !parameter.IsInput || Conversions.Exists(slot.Type, parameter.Type);
        var canWrite = !parameter.IsResult || Conversions.Exists(parameter.Type, slot.Type);
        if (canRead && canWrite)
        {
            return null;
        }

        return $"It is {TypeNames.Of(parameter.Type)}, and '{slot.Name}' at {shape.Site} is "
            + $"{TypeNames.Of(slot.Type)}: there is no implicit conversion. Give them the same type.";
    }
}
