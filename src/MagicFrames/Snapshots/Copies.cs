using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>The views of some objects at one moment. It is filled by one thread, and after that only read.</summary>
/// <param name="earlier">Copies from before, which stand: no object is copied again.</param>
internal sealed class Copies(Copies? earlier)
{
    /// <summary>The depth of an object that was copied for one of its parts, without following the others.</summary>
    private const int NotFollowed = int.MaxValue;

    /// <summary>What an object costs beyond its parts, in values.</summary>
    private const int ObjectCost = 3;

    private readonly Dictionary<object, Copy> byObject = new(ReferenceEqualityComparer.Instance);

    /// <summary>How much work went into these, in values.</summary>
    public int Cost { get; private set; }

    public bool IsEmpty => byObject.Count == 0;

    private Copies? Earlier => earlier;

    public ValueView? Find(object value) => value as ValueView ?? FindCopy(value)?.View;

    /// <summary>Copies one object, unless it has been, but none of the objects that it holds.</summary>
    public ValueView AddAlone(object value, ReadLimits limits) => Find(value) ?? Add(value, NotFollowed, limits);

    /// <summary>Copies what can be reached from some values, nearest first, until the allowance is spent.</summary>
    /// <param name="roots">Values with the depth at which they are shown, the most important first.</param>
    /// <param name="mostDepth">The depth at which the renderer stops opening objects.</param>
    /// <param name="allowance">The <see cref="Cost"/> at which to stop.</param>
    /// <param name="limits">How much of one object to copy.</param>
    /// <returns>Whether the allowance was enough.</returns>
    public bool AddAll(IEnumerable<(object? Value, int Depth)> roots, int mostDepth, int allowance, ReadLimits limits)
    {
        Queue<(object Value, int Depth)> pending = [];
        foreach (var (value, depth) in roots)
        {
            Enqueue(value, depth);
        }

        while (Cost < allowance && pending.TryDequeue(out var next))
        {
            var view = ViewToFollow(next.Value, next.Depth, limits);
            if (view is null || next.Depth + 1 >= mostDepth)
            {
                continue;
            }

            foreach (var part in view.Parts)
            {
                Enqueue(part.Key, next.Depth + 1);
                Enqueue(part.Value, next.Depth + 1);
            }
        }

        return pending.Count == 0;

        void Enqueue(object? value, int depth)
        {
            if (!ValueReader.IsConstant(value))
            {
                pending.Enqueue((value, depth));
            }
        }
    }

    /// <summary>Null when the object's parts have been followed from this depth already.</summary>
    private ValueView? ViewToFollow(object value, int depth, ReadLimits limits)
    {
        if (value is ValueView nested)
        {
            Cost += nested.PartCount;
            return nested;
        }

        if (FindCopy(value) is not { } copy)
        {
            return Add(value, depth, limits);
        }

        if (copy.Depth <= depth)
        {
            return null;
        }

        byObject[value] = copy with { Depth = depth };
        return copy.View;
    }

    private ValueView Add(object value, int depth, ReadLimits limits)
    {
        var view = ValueReader.Read(value, limits);
        byObject[value] = new Copy(view, depth);

        // An entry is a key and a value.
        Cost += ObjectCost + view.PartCount + (view.Entries?.Count ?? 0);
        return view;
    }

    private Copy? FindCopy(object value)
    {
        for (var copies = this; copies is not null; copies = copies.Earlier)
        {
            if (copies.byObject.TryGetValue(value, out var copy))
            {
                return copy;
            }
        }

        return null;
    }

    private readonly record struct Copy(ValueView View, int Depth);
}
