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

    public static MagicException Mistake(MagicFunction function, ParameterOrResult port, string reason) =>
        new($"Cannot bind '{port.Name}' of {function.Name}. {reason}");

    public FunctionBinding Bind() =>
        new(function, Array.ConvertAll(function.ParametersAndResults, LinkOf), shape, state);

    private Link LinkOf(ParameterOrResult port)
    {
        if (SuppliedByTheCall(port) is { } supplied)
        {
            return new ComputedLink(supplied);
        }

        if (port.Name is not { } name)
        {
            return port.Passing == Passing.Out
                ? Link.Dropped
                : throw new MagicException(
                    $"The parameters of {function.Name} have no names. Pass a lambda or a method written in C#."
                );
        }

        if (shape.Find(name) is { } slot)
        {
            CheckTypes(port, slot);
            return new SlotLink(slot, port);
        }

        return shape.CannotHold(name) ? throw Mistake(function, port, shape.WhyMissing(name, []))
            : state is not null ? new StateLink(state, function, port, shape)
            : port.Passing == Passing.Out ? Link.Dropped
            : port.HasDefault ? new ComputedLink((_, _) => port.Default)
            : throw Mistake(function, port, shape.WhyMissing(name, []));
    }

    private Func<Frame, Delegate?, object?>? SuppliedByTheCall(ParameterOrResult port) =>
        port switch
        {
            { Passing: not Passing.Value } => null,
            _ when function.TakesContext => static (frame, _) => Magic.Context(frame),
            { Name: Next } when isWrapper => static (_, next) => next,
            { HasDefault: true } when port.Type == typeof(Frame) => static (frame, _) => frame,
            { HasDefault: true } when port.Type == typeof(CallSiteInfo) => static (frame, _) => frame.Site,
            _ => null,
        };

    private void CheckTypes(ParameterOrResult port, Slot slot)
    {
        if (port.Passing != Passing.Value && !slot.IsWritable)
        {
            throw Mistake(function, port, shape.WhyReadOnly(slot));
        }

        var reads = port.Passing == Passing.Out || Conversions.Exists(slot.Type, port.Type);
        var writes = port.Passing == Passing.Value || Conversions.Exists(port.Type, slot.Type);
        if (!reads || !writes)
        {
            throw Mistake(
                function,
                port,
                $"It is {TypeNames.Of(port.Type)}, and '{slot.Name}' at {shape.Site} is {TypeNames.Of(slot.Type)}: "
                    + "there is no implicit conversion. Give them the same type."
            );
        }
    }
}
