using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Writes named values to a frame: all of them or, when one is refused, none.</summary>
internal static class Unpacker
{
    /// <param name="values">What to write.</param>
    /// <param name="frame">Where to write it.</param>
    /// <param name="state">Takes the names that the frame lacks; without it they are dropped.</param>
    public static void Write(
        IEnumerable<KeyValuePair<string, object?>> values,
        Frame frame,
        IDictionary<string, object?>? state
    )
    {
        var shape = frame.Shape;
        var writes = new Dictionary<Slot, object?>();
        var unmatched = new List<KeyValuePair<string, object?>>();
        foreach (var (name, value) in values)
        {
            if (shape.Find(name) is not { } slot)
            {
                if (shape.CannotHold(name))
                {
                    throw new MagicException(shape.WhyMissing(name, []));
                }

                unmatched.Add(new(name, value));
            }
            else if (IsUnchanged(slot, frame.Read(slot), value))
            {
                writes.Remove(slot);
            }
            else
            {
                writes[slot] = shape.PrepareWrite(slot, value);
            }
        }

        foreach (var (slot, value) in writes)
        {
            slot.Set(frame, value);
        }

        foreach (var (name, value) in unmatched)
        {
            state?[name] = value;
        }
    }

    private static bool IsUnchanged(Slot slot, object? current, object? value)
    {
        if (!Conversions.TryConvert(value, slot.Type, out var converted))
        {
            return false;
        }

        // Equals is too loose for a variable that can be set: equal records are two objects, and 0.0 equals -0.0.
        var equalIsEnough = current is string || !slot.IsWritable;
        return RuntimeHelpers.Equals(current, converted) || (equalIsEnough && Equals(current, converted));
    }
}
