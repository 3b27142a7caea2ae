using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.Hooking;

/// <summary>
/// An event's wrappers, then its hooks, in running order, and how they bind at each site. A change makes a new set.
/// </summary>
internal sealed class HookSet(Hook[] hooks)
{
    private (FrameShape Shape, HookPlan Plan)[] plans = [];

    public Hook[] Hooks => hooks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HookPlan PlanFor(FrameShape shape, HookState state) => KnownPlan(shape) ?? Bind(shape, state);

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

    private HookPlan Bind(FrameShape shape, HookState state)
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
