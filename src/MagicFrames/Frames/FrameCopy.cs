using MagicFrames.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>A frame that owns its values: read-only, and never ends.</summary>
internal sealed class FrameCopy : FrameStorage
{
    private FrameCopy(FrameShape shape)
        : base(NoThread, holdsReferences: false) => Shape = shape;

    public static Frame Of(Frame frame)
    {
        var shape = frame.Shape;
        if (frame.Storage is FrameCopy)
        {
            return frame;
        }

        var absent = shape.Absent;
        var slots = new List<Slot>();
        foreach (var slot in shape.This is null ? shape.All : shape.All.Append(shape.This))
        {
            if (slot.HasCodeIn(frame))
            {
                absent = new(absent) { [slot.Name] = NameKind.PropertyWithCode };
            }
            else
            {
                slots.Add(slot);
            }
        }

        var copies = slots.Select(slot => new CopiedSlot(slot.Name, slot.Type, slot.Kind, frame.Read(slot))
        {
            TupleNames = slot.TupleNames,
        });
        return Of(new FrameShape(shape.Site, [.. copies], absent, null));
    }

    public static Frame Of(FrameShape shape) => new(new FrameCopy(shape), 0);

    private protected override void ClearValues()
    {
        // The values are in the shape's slots, for as long as the copy is kept.
    }
}

internal sealed class CopiedSlot(string name, Type type, NameKind kind, object? copy) : Slot(name, type, kind)
{
    public override bool IsWritable => false;

    public override string WhyReadOnly => "part of a snapshot, which is read-only";

    public override object? Get(Frame frame) => copy;

    public override void Set(Frame frame, object? value) => throw new MagicException(frame.Shape.WhyReadOnly(this));
}
