using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.Hooking;

/// <summary>
/// The short ways that one <see cref="Hooks"/> has been run by, one for each of a few sites. They lie in the object
/// itself, since finding them through the event takes longer than a small hook does. Any change to the hooks clears them.
/// </summary>
[InlineArray(Size)]
internal struct FramelessRuns
{
    private const int Size = 8;

    private FramelessCall? first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FramelessCall? Known(string name, Site site) =>
        Volatile.Read(ref this[site.Line & (Size - 1)]) is { } known
        && known.Key.Site == site
        && ReferenceEquals(known.Key.Event, name)
            ? known
            : null;

    public FramelessCall? Find(HookEvents events, string name, Site site)
    {
        var hooks = events.Start(name);
        var found = hooks is null ? FramelessCall.Nothing : hooks.KnownPlan(site.FirstShape)?.Frameless;
        ref var place = ref this[site.Line & (Size - 1)];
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
}
