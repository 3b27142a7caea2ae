using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Writes named values to a frame: all of them or, when one is refused, none.</summary>
internal sealed class Unpacker(Frame frame)
{
    private readonly FrameShape shape = frame.Shape;
    private readonly Dictionary<Slot, object?> writes = [];
    private readonly List<KeyValuePair<string, object?>> unmatched = [];

    /// <summary>The function that returned the values, if one did.</summary>
    public MagicFunction? Giver { get; init; }

    /// <summary>Takes the names that the frame lacks. Without it they are dropped.</summary>
    public IHookState? State { get; init; }

    /// <summary>The variables as the function was given them. What it has left as it was, it has not written.</summary>
    public Dictionary<string, object?>? Given { get; init; }

    /// <summary>Whether the caller gets the values as a return value too, so that none of them can be lost.</summary>
    public bool IsCollected { get; init; }

    /// <summary>Whether to leave out a value that cannot be stored, and not refuse them all.</summary>
    public bool SkipsMisfits { get; init; }

    public void Write(IEnumerable<KeyValuePair<string, object?>> values)
    {
        var names = new HashSet<string>();
        foreach (var (name, value) in values)
        {
            names.Add(name);
            if (shape.Find(name) is { } slot)
            {
                PlanWrite(slot, value);
            }
            else if (!shape.IsOutOfReach(name))
            {
                unmatched.Add(new(name, value));
            }
            else if (!SkipsMisfits)
            {
                throw new MagicException(shape.WhyMissing(name, []));
            }
        }

        RefuseCaseSlips(names);
        foreach (var (slot, value) in writes)
        {
            slot.Set(frame, value);
        }

        foreach (var (name, value) in unmatched)
        {
            State?[name] = value;
        }
    }

    private static bool IsUnchanged(Slot slot, object? before, object? value)
    {
        if (!Conversions.TryConvert(value, slot.Type, out var converted))
        {
            return false;
        }

        // Equals is too loose for a variable that can be set: equal records are two objects, and 0.0 equals -0.0.
        var equalIsEnough = before is string || !slot.IsWritable;
        return RuntimeHelpers.Equals(before, converted) || (equalIsEnough && Equals(before, converted));
    }

    private void PlanWrite(Slot slot, object? value)
    {
        // A closure may have changed the variable since it was given, and handing back the old value must not undo
        // that.
        var isAsGiven =
            Given is not null && Given.TryGetValue(slot.Name, out var given) && IsUnchanged(slot, given, value);
        if (isAsGiven || IsUnchanged(slot, frame.Read(slot), value))
        {
            writes.Remove(slot);
        }
        else if (!SkipsMisfits || (slot.IsWritable && Conversions.TryConvert(value, slot.Type, out _)))
        {
            writes[slot] = shape.PrepareWrite(slot, value);
        }
    }

    private void RefuseCaseSlips(HashSet<string> allNames)
    {
        if (IsCollected)
        {
            return;
        }

        foreach (var (name, _) in unmatched)
        {
            var meant = shape.NameInOtherCase(name);
            if (meant is not null && !allNames.Contains(meant) && State?.Expects(name, Giver!) != true)
            {
                var source = Giver is null ? "" : $" from {Giver.Name}";
                var reason = Binder.WhyCaseSlip(name, meant, shape, State);
                throw new MagicException($"Cannot store '{name}'{source}. {reason}");
            }
        }
    }
}
