using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.Frames;

/// <summary>The storage for one layout of variables, and each thread's pool of it.</summary>
internal sealed class FrameStorage<TValues>(int ownerThread)
    : FrameStorage(ownerThread, RuntimeHelpers.IsReferenceOrContainsReferences<TValues>())
    where TValues : struct, IValues
{
    [ThreadStatic]
    private static FrameStorage<TValues>? first;

    private Site? site;

    public TValues Values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FrameStorage<TValues> Rent(Site site)
    {
        var storage = first;
        return storage is not null && storage.IsFree && storage.site == site ? storage : RentAnother(site);
    }

    /// <summary>A call that is awaited may end on any thread, so its storage belongs to no pool.</summary>
    public static FrameStorage<TValues> Unpooled(Site site) => new FrameStorage<TValues>(NoThread).For(site);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Begin(TValues values)
    {
        // A thread that still has the last frame must see that it has ended before it sees these values.
        Volatile.WriteBarrier();
        Values = values;
        return Begin();
    }

    private protected override void ClearValues() => Values = default;

    private static FrameStorage<TValues> RentAnother(Site site)
    {
        // A thread's pool would keep the site, and with it an assembly that its host means to unload.
        if (site.IsCollectible)
        {
            return new FrameStorage<TValues>(Environment.CurrentManagedThreadId).For(site);
        }

        var home = first;
        if (home is null || home.IsRetired)
        {
            home = new FrameStorage<TValues>(Environment.CurrentManagedThreadId);
            first = home;
        }

        if (home.IsFree)
        {
            return home.For(site);
        }

        // The first storage is in use further up the stack.
        var spare = (FrameStorage<TValues>?)home.NextSpare
            ?? new FrameStorage<TValues>(Environment.CurrentManagedThreadId) { Home = home };
        home.NextSpare = spare.NextSpare;
        spare.NextSpare = null;
        return spare.For(site);
    }

    private FrameStorage<TValues> For(Site newSite)
    {
        if (site != newSite)
        {
            BeginSite();
            Shape = newSite.ShapeFor(this);
            site = newSite;
        }

        return this;
    }
}
