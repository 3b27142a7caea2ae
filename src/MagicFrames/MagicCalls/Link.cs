using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Connects one parameter or result of a function to what supplies or receives it.</summary>
internal class Link
{
    /// <summary>Connects a result to nothing.</summary>
    public static Link Dropped { get; } = new();

    /// <summary>The caller's variable or field, if that is the other end.</summary>
    public virtual Slot? Slot => null;

    /// <summary>The argument, in the parameter's type. Null stands for a struct's <c>default</c> too.</summary>
    public virtual object? Read(Frame frame, Delegate? next) => null;

    public virtual void Write(Frame frame, object? value) { }
}

/// <summary>A link to a variable or field of the caller.</summary>
internal sealed class SlotLink(Slot slot, ParameterOrResult parameter) : Link
{
    public override Slot Slot => slot;

    public override object? Read(Frame frame, Delegate? next) =>
        Conversions.TryConvert(frame.Read(slot), parameter.Type, out var value) ? value : null;

    public override void Write(Frame frame, object? value) => slot.Set(frame, frame.Shape.PrepareWrite(slot, value));
}

/// <summary>A link to an argument that is no variable: a default, the frame itself, or a wrapper's next.</summary>
internal sealed class ComputedLink(Func<Frame, Delegate?, object?> compute) : Link
{
    public override object? Read(Frame frame, Delegate? next) => compute(frame, next);
}
