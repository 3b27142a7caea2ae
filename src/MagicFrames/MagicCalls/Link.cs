using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Connects one parameter or result of a function to what supplies or receives it. This base connects it to nothing.</summary>
internal class Link
{
    public static Link Dropped { get; } = new();

    public virtual Slot? Slot => null;

    /// <summary>The argument, in the parameter's type. Null stands for a struct's <c>default</c> too.</summary>
    public virtual object? Read(Frame frame, Delegate? next) => null;

    public virtual void Write(Frame frame, object? value) { }
}

internal sealed class SlotLink(Slot slot, ParameterOrResult port) : Link
{
    public override Slot Slot => slot;

    public override object? Read(Frame frame, Delegate? next) =>
        Conversions.TryConvert(frame.Read(slot), port.Type, out var value) ? value : null;

    public override void Write(Frame frame, object? value) => slot.Set(frame, frame.Shape.PrepareWrite(slot, value));
}

internal sealed class ComputedLink(Func<Frame, Delegate?, object?> compute) : Link
{
    public override object? Read(Frame frame, Delegate? next) => compute(frame, next);
}

/// <summary>Links a hook to <see cref="Hooks.State"/>, whose names and types can change from run to run.</summary>
internal sealed class StateLink(
    IDictionary<string, object?> state,
    MagicFunction function,
    ParameterOrResult port,
    FrameShape shape
) : Link
{
    public ParameterOrResult Parameter => port;

    public override object? Read(Frame frame, Delegate? next)
    {
        if (port.Passing == Passing.Out)
        {
            return null;
        }

        if (!state.TryGetValue(port.Name!, out var value))
        {
            return port.HasDefault ? port.Default : throw Missing([]);
        }

        return Conversions.TryConvert(value, port.Type, out var converted)
            ? converted
            : throw WrongType(TypeNames.OfValue(value), "State's value");
    }

    public override void Write(Frame frame, object? value) => state[port.Name!] = value;

    /// <summary>Throws what <see cref="Read"/> would, before any hook has run.</summary>
    public void Check(IEnumerable<string> earlierResults)
    {
        if (!port.HasDefault && !state.ContainsKey(port.Name!))
        {
            throw Missing(earlierResults);
        }

        Read(default, null);
    }

    public MagicException WrongType(string type, string source) =>
        Binder.Mistake(
            function,
            port,
            $"It is {TypeNames.Of(port.Type)}, and {source} at {shape.Site} is {type}, which does not convert to it implicitly."
        );

    private MagicException Missing(IEnumerable<string> earlierResults) =>
        Binder.Mistake(
            function,
            port,
            shape.WhyMissing(port.Name!, state.Keys.Order(StringComparer.Ordinal).Concat(earlierResults))
        );
}
