using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MagicFrames.Hooking;

/// <summary>The events of one <see cref="Hooks"/>, by name.</summary>
internal sealed class HookEvents
{
    private const int ScanLimit = 8;

    /// <summary>
    /// An event that is run with no hook is remembered only for <see cref="Hooks.NeverRun"/>. A program that computes
    /// its events' names could otherwise fill the memory with them.
    /// </summary>
    private const int MaxUnhookedEvents = 1000;

    private readonly ConcurrentDictionary<string, HookEvent> byName = new();
    private (string Name, HookEvent Event)[] literals = [];
    private int unhookedEvents;

    public IEnumerable<HookEvent> All() =>
        byName.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value);

    public IEnumerable<Hook> AllHooks() => byName.SelectMany(pair => pair.Value.Current?.Hooks ?? []);

    public HookEvent Named(string name) => byName.GetOrAdd(name, static _ => new HookEvent());

    /// <summary>Notes a run, and gives the hooks that it is to use whatever changes later; null for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HookSet? Start(string name)
    {
        // An event is nearly always named by a literal, which is the same object each time and needs no hashing.
        foreach (ref readonly var known in literals.AsSpan())
        {
            if (ReferenceEquals(known.Name, name))
            {
                return known.Event.Current;
            }
        }

        return StartByLookup(name);
    }

    private HookSet? StartByLookup(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!byName.TryGetValue(name, out var hookEvent))
        {
            if (unhookedEvents >= MaxUnhookedEvents)
            {
                return null;
            }

            unhookedEvents++;
            hookEvent = Named(name);
        }

        if (!hookEvent.HasRun)
        {
            hookEvent.HasRun = true;
            if (literals.Length < ScanLimit)
            {
                Volatile.Write(ref literals, [.. literals, (name, hookEvent)]);
            }
        }

        return hookEvent.Current;
    }
}
