using MagicFrames.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Callers;

/// <summary>
/// The frame of a call in evaluated code: the frame in which that code runs, with the code's own variables added. It
/// has no values of its own. Every read and write goes to the variable, for as long as the outer frame lasts.
/// </summary>
internal sealed class ExtendedFrame : FrameStorage
{
    private ExtendedFrame(FrameShape shape)
        : base(NoThread, holdsReferences: false) => Shape = shape;

    public static Frame Of(Frame outer, Site site, Field[] added, IReadOnlyDictionary<string, NameKind> ownNames)
    {
        var shape = outer.Shape;
        var absent = new Dictionary<string, NameKind>(shape.Absent);
        var slots = new OrderedDictionary<string, Slot>();
        foreach (var slot in shape.All)
        {
            slots[slot.Name] = new RelayedSlot(outer, slot, slot.Kind);
        }

        // A nearer name hides an outer one, even where the frame cannot hold the nearer.
        foreach (var slot in added.Select(field => field.Slot))
        {
            var kind = ownNames.GetValueOrDefault(slot.Name, NameKind.Writable);
            slots[slot.Name] = new RelayedSlot(outer, slot, kind) { IsAdded = true };
            absent.Remove(slot.Name);
        }

        foreach (var (name, kind) in ownNames.Where(own => !own.Value.HasValue()))
        {
            slots.Remove(name);
            absent[name] = kind;
        }

        Slot[] self = shape.This is null ? [] : [new RelayedSlot(outer, shape.This, NameKind.This)];
        var storage = new ExtendedFrame(new FrameShape(site, [.. slots.Values, .. self], absent, null))
        {
            Below = outer.Storage.Below,
        };
        return storage.Frame;
    }

    private protected override void ClearValues()
    {
        // There are none: the slots lead to the variables.
    }

    private sealed class RelayedSlot : Slot
    {
        private readonly Frame outer;
        private readonly Slot inner;

        public RelayedSlot(Frame outer, Slot inner, NameKind kind)
            : base(inner.Name, inner.Type, kind)
        {
            this.outer = outer;
            this.inner = inner;
            TupleNames = inner.TupleNames;
        }

        public bool IsAdded { get; init; }

        public override bool IsWritable => inner.IsWritable;

        public override string WhyReadOnly => IsAdded ? base.WhyReadOnly : inner.WhyReadOnly;

        public override object? Get(Frame frame) => outer.Read(inner);

        public override void Set(Frame frame, object? value) => inner.Set(outer, value);
    }
}
