using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Running;

/// <summary>A frame has only a copy of a struct's <c>this</c>, so changes reach the caller field by field.</summary>
internal static class StructThis
{
    public static void WriteBack(Frame frame, object before, object after)
    {
        var shape = frame.Shape;
        var changes = new List<(Slot Slot, object? Value)>();
        foreach (var field in FieldsOf(before.GetType()))
        {
            var value = field.GetValue(after);
            if (RuntimeHelpers.Equals(field.GetValue(before), value))
            {
                continue;
            }

            if (WritableSlot(shape, field) is not { } slot)
            {
                throw new MagicException(
                    $"The code changed the field '{NameOf(field)}' of a struct, which the frame at {shape.Site} cannot "
                        + "set: it is read-only there, or a variable hides it. No field of the struct was changed."
                );
            }

            changes.Add((slot, value));
        }

        changes.ForEach(change => change.Slot.Set(frame, change.Value));
    }

    /// <summary>The frame's <c>this</c>, with the fields that have been set since the call began.</summary>
    public static object Current(Frame frame)
    {
        var current = RuntimeHelpers.GetObjectValue(frame.This!);
        foreach (var field in FieldsOf(current.GetType()))
        {
            if (WritableSlot(frame.Shape, field) is { } slot)
            {
                field.SetValue(current, frame.Read(slot));
            }
        }

        return current;
    }

    private static Slot? WritableSlot(FrameShape shape, FieldInfo field) =>
        shape.Find(NameOf(field)) is { Kind: NameKind.Field, IsWritable: true } slot ? slot : null;

    private static FieldInfo[] FieldsOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    // The field behind a property or a primary constructor's parameter has that name in angle brackets.
    private static string NameOf(FieldInfo field) =>
        field.Name[0] == '<' ? field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)] : field.Name;
}
