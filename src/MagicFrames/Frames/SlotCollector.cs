using MagicFrames.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>Learns where the run time laid each variable out, from a real instance of the storage.</summary>
internal sealed class SlotCollector(FrameStorage storage, string[] names, string kinds, string?[]? tupleNames)
{
    public List<Slot> Slots { get; } = [];

    public void Add<T>(ref T value)
    {
        if (typeof(T) == typeof(Unused))
        {
            return;
        }

        var index = Slots.Count;
        var kind = (NameKind)kinds[index];
        var offset = storage.OffsetOf(ref value);
        Slots.Add(
            default(T) is IVariableLocation location
                ? location.NewSlot(names[index], kind, offset, tupleNames?[index])
                : new StoredSlot<T>(names[index], kind, index, offset) { TupleNames = tupleNames?[index] }
        );
    }
}
