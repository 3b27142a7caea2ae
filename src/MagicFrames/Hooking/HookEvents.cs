using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.Hooking;

/// <summary>The events of one <see cref="Hooks"/>, by name.</summary>
internal sealed class HookEvents
{
    private const int ScanLimit = 8;

    /// <summary>An event that is run with no hook is remembered only for <see cref="Hooks.NeverRun"/>, and computed names have no end.</summary>
    private const int MaxUnhookedEvents = 1000;

    private readonly ConcurrentDictionary<string, HookEvent> byName = new();
    private (string Name, HookEvent Event)[] literals = [];
    private int unhookedEvents;

    public IEnumerable<HookEvent> All() =>
        byName.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value);

    public HookEvent Named(string name) => byName.GetOrAdd(name, static _ => new HookEvent());

    /// <summary>Notes a run, and gives the hooks that it is to use whatever changes meanwhile; null when there are none.</summary>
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
            Volatile.Write(ref literals, literals.Length < ScanLimit ? [.. literals, (name, hookEvent)] : literals);
        }

        return hookEvent.Current;
    }
}

internal sealed class HookEvent
{
    private volatile HookSet? current;

    public bool HasRun { get; set; }

    public HookSet? Current => current;

    /// <summary>The caller holds the lock on its <see cref="HookEvents"/>.</summary>
    public void Change(Func<IEnumerable<Hook>, IEnumerable<Hook>> change)
    {
        Hook[] hooks = [.. change(current?.Hooks ?? []).OrderBy(hook => !hook.IsWrapper).ThenBy(hook => hook.Order)];
        current = hooks.Length == 0 ? null : new HookSet(hooks);
    }

    public IEnumerable<HookInfo> Describe() =>
        (current?.Hooks ?? []).Select(hook => new HookInfo(hook.Event, hook.Function.Name, hook.Order, hook.IsWrapper));
}

/// <summary>An event's wrappers, then its hooks, in running order, and how they bind at each site. A change makes a new set.</summary>
internal sealed class HookSet(Hook[] hooks)
{
    private (FrameShape Shape, HookPlan Plan)[] plans = [];

    public Hook[] Hooks => hooks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HookPlan PlanFor(FrameShape shape, IDictionary<string, object?> state) =>
        KnownPlan(shape) ?? Bind(shape, state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HookPlan? KnownPlan(FrameShape? shape)
    {
        foreach (ref readonly var known in plans.AsSpan())
        {
            if (known.Shape == shape)
            {
                return known.Plan;
            }
        }

        return null;
    }

    private HookPlan Bind(FrameShape shape, IDictionary<string, object?> state)
    {
        var plan = new HookPlan(hooks, shape, state);

        // Only sites are remembered: each snapshot has a shape of its own, and there is no end to those.
        if (shape.Site.Owns(shape))
        {
            Volatile.Write(ref plans, [.. plans, (shape, plan)]);
        }

        return plan;
    }
}
