using MagicFrames.CompilerServices;

namespace MagicFrames.Selves;

/// <summary>
/// The variable behind one <see cref="Self.Static"/>. A site in a generic method has one for each
/// <typeparamref name="T"/>.
/// </summary>
internal sealed class StaticCell<T>
{
    private readonly Lock gate = new();
    private volatile bool isReady;
    private T value = default!;

    public static StaticCell<T> At(Site site)
    {
        foreach (var cell in site.StaticCells)
        {
            if (cell is StaticCell<T> found)
            {
                return found;
            }
        }

        lock (site)
        {
            if (!Array.Exists(site.StaticCells, static cell => cell is StaticCell<T>))
            {
                site.StaticCells = [.. site.StaticCells, new StaticCell<T>()];
            }
        }

        return At(site);
    }

    public ref T Get(Func<T> initial, CallSiteInfo site)
    {
        if (!isReady)
        {
            Initialize(initial, site);
        }

        return ref value;
    }

    private void Initialize(Func<T> initial, CallSiteInfo site)
    {
        if (gate.IsHeldByCurrentThread)
        {
            throw new MagicException(
                $"The initializer of Self.Static at {site} needs its own value. Do not call the function from it."
            );
        }

        lock (gate)
        {
            if (!isReady)
            {
                value = initial();
                isReady = true;
            }
        }
    }
}
