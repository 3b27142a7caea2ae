using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>Learns where the run time laid each variable out, from a real instance of the storage.</summary>
internal sealed class SlotCollector(FrameStorage storage, string[] names, string kinds, string?[]? tupleNames)
{
    public List<Slot> Slots { get; } = [];

    public void Add<T>(ref T value)
    {
        if (typeof(T) != typeof(Unused))
        {
            var index = Slots.Count;
            Slots.Add(
                new StoredSlot<T>(names[index], (NameKind)kinds[index], index, storage.OffsetOf(ref value))
                {
                    TupleNames = tupleNames?[index],
                }
            );
        }
    }
}
