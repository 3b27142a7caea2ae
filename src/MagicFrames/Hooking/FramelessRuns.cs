using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.Hooking;

/// <summary>
/// How one <see cref="Hooks"/> is run without a frame, at each of a few sites. These lie in the object itself, since
/// finding them through the event takes longer than a small hook does. Any change to the hooks clears them.
/// </summary>
[InlineArray(Size)]
internal struct FramelessRuns
{
    private const int Size = 8;

    private FramelessCall? first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FramelessCall? Known(string name, Site site)
    {
        var known = Volatile.Read(ref this[IndexFor(site)]);
        return known is not null && known.Key.Site == site && ReferenceEquals(known.Key.Event, name) ? known : null;
    }

    public FramelessCall? Find(HookEvents events, string name, Site site)
    {
        var hooks = events.Start(name);
        var found = hooks is null ? FramelessCall.Nothing : hooks.KnownPlan(site.FirstShape)?.Frameless;
        ref var place = ref this[IndexFor(site)];
        if (found is not null && place is null)
        {
            // Under the lock that changes take, so that hooks which have just been replaced are never kept.
            lock (events)
            {
                Volatile.Write(ref place, events.Start(name) == hooks ? found.KeptUnder(site, name) : null);
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexFor(Site site) => site.Line & (Size - 1);
}
