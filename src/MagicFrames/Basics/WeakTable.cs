using System.Numerics;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace MagicFrames.Basics;

/// <summary>
/// Attaches a value to an object for as long as that lives, where most of the objects soon die.
/// <see cref="ConditionalWeakTable{TKey, TValue}"/> frees the handles of dead keys only after a full collection. In a
/// storm of exceptions they pile up, and slow every collection in the process. This frees them as it needs room.
/// </summary>
/// <param name="create">Makes the value for a new key. It runs under a lock.</param>
internal sealed class WeakTable<TKey, TValue>(Func<TKey, TValue> create)
    where TKey : class
    where TValue : class
{
    /// <summary>Each part has a lock of its own, so that threads seldom wait for each other.</summary>
    private const int PartCount = 16;

    private readonly Part[] parts = [.. Enumerable.Range(0, PartCount).Select(_ => new Part(create))];

    public TValue? Find(TKey key) => Get(key, addIfMissing: false);

    public TValue FindOrAdd(TKey key) => Get(key, addIfMissing: true)!;

    private TValue? Get(TKey key, bool addIfMissing)
    {
        var (hash, part) = Math.DivRem((uint)RuntimeHelpers.GetHashCode(key), PartCount);
        return parts[part].Get(key, (int)hash, addIfMissing);
    }

    private readonly record struct Slot(int Hash, DependentHandle Handle);

    /// <summary>A hash table in which a key has the first free slot from its hash on. At most half are taken.</summary>
    private sealed class Part(Func<TKey, TValue> create)
    {
        private const int LeastSlots = 16;

        private readonly Lock gate = new();
        private Slot[] slots = new Slot[LeastSlots];
        private int taken;

        /// <summary>Runs only if this library is unloaded.</summary>
        ~Part() => Array.ForEach(slots, slot => slot.Handle.Dispose());

        public TValue? Get(TKey key, int hash, bool addIfMissing)
        {
            lock (gate)
            {
                for (var i = IndexOf(hash); slots[i].Handle.IsAllocated; i = IndexOf(i + 1))
                {
                    if (
                        slots[i].Hash == hash
                        && slots[i].Handle.TargetAndDependent is var (found, value)
                        && found == key
                    )
                    {
                        return (TValue?)value;
                    }
                }

                return addIfMissing ? Add(key, hash) : null;
            }
        }

        private int IndexOf(int hash) => hash & (slots.Length - 1);

        private TValue Add(TKey key, int hash)
        {
            if (2 * taken >= slots.Length)
            {
                MakeRoom();
            }

            var value = create(key);
            Put(new Slot(hash, new DependentHandle(key, value)));
            return value;
        }

        private void Put(Slot slot)
        {
            var index = IndexOf(slot.Hash);
            while (slots[index].Handle.IsAllocated)
            {
                index = IndexOf(index + 1);
            }

            slots[index] = slot;
            taken++;
        }

        /// <summary>Frees the handles of dead keys, and leaves room for at least as many more as still live.</summary>
        private void MakeRoom()
        {
            var old = slots;
            var living = old.Count(IsAlive);
            slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)Math.Max(LeastSlots, 4 * living))];
            taken = 0;
            foreach (var slot in old)
            {
                if (IsAlive(slot))
                {
                    Put(slot);
                }
                else
                {
                    slot.Handle.Dispose();
                }
            }
        }

        private static bool IsAlive(Slot slot) => slot.Handle is { IsAllocated: true, Target: not null };
    }
}
