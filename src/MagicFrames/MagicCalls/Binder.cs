using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Matches a function's names to a site's, and throws on any mistake before the function has run.</summary>
/// <param name="function">What to bind.</param>
/// <param name="shape">The site's names.</param>
/// <param name="state">For a hook, where names that the site lacks are kept.</param>
/// <param name="isWrapper">Whether a parameter named <c>next</c> takes the rest of the run.</param>
internal sealed class Binder(
    MagicFunction function,
    FrameShape shape,
    IDictionary<string, object?>? state = null,
    bool isWrapper = false
)
{
    public const string Next = "next";

    public static MagicException Mistake(MagicFunction function, ParameterOrResult parameter, string reason) =>
        new($"Cannot bind '{parameter.Name}' of {function.Name}. {reason}");

    public FunctionBinding Bind() =>
        new(function, Array.ConvertAll(function.ParametersAndResults, LinkOf), shape, state);

    private Link LinkOf(ParameterOrResult parameter)
    {
        if (SuppliedByTheCall(parameter) is { } supplied)
        {
            return supplied;
        }

        if (parameter.Name is not { } name)
        {
            return LinkOfUnnamed(parameter);
        }

        if (shape.Find(name) is { } slot)
        {
            CheckTypes(parameter, slot);
            return new SlotLink(slot, parameter);
        }

        if (shape.CannotHold(name))
        {
            throw Mistake(function, parameter, shape.WhyMissing(name, []));
        }

        return LinkOfAbsent(parameter, name);
    }

    /// <summary>The link for a parameter that takes something of the call itself; null for any other.</summary>
    private ComputedLink? SuppliedByTheCall(ParameterOrResult parameter) =>
        parameter switch
        {
            { IsResult: true } => null,
            _ when function.TakesContext => new(static (frame, _) => Magic.Context(frame)),
            { Name: Next } when isWrapper => new(static (_, next) => next),
            { HasDefault: true } when parameter.Type == typeof(Frame) => new(static (frame, _) => frame),
            { HasDefault: true } when parameter.Type == typeof(CallSiteInfo) => new(static (frame, _) => frame.Site),
            _ => null,
        };

    private Link LinkOfUnnamed(ParameterOrResult parameter)
    {
        if (parameter.IsInput)
        {
            throw new MagicException(
                $"The parameters of {function.Name} have no names. Pass a lambda or a method written in C#."
            );
        }

        return Link.Dropped;
    }

    /// <summary>The link for a name that the caller does not have.</summary>
    private Link LinkOfAbsent(ParameterOrResult parameter, string name)
    {
        if (state is not null)
        {
            return new StateLink(state, function, parameter, shape);
        }

        if (!parameter.IsInput)
        {
            return Link.Dropped;
        }

        return parameter.HasDefault
            ? new ComputedLink((_, _) => parameter.Default)
            : throw Mistake(function, parameter, shape.WhyMissing(name, []));
    }

    private void CheckTypes(ParameterOrResult parameter, Slot slot)
    {
        if (parameter.IsResult && !slot.IsWritable)
        {
            throw Mistake(function, parameter, shape.WhyReadOnly(slot));
        }

        var canRead = !parameter.IsInput || Conversions.Exists(slot.Type, parameter.Type);
        var canWrite = !parameter.IsResult || Conversions.Exists(parameter.Type, slot.Type);
        if (!canRead || !canWrite)
        {
            throw Mistake(
                function,
                parameter,
                $"It is {TypeNames.Of(parameter.Type)}, and '{slot.Name}' at {shape.Site} is "
                    + $"{TypeNames.Of(slot.Type)}: there is no implicit conversion. Give them the same type."
            );
        }
    }
}
