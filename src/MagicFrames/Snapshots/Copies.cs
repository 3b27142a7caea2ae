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

    /// <summary>Copies one object, unless it has been, for a caller that goes on to its parts.</summary>
    /// <returns>Null when its parts have been followed already, from this depth or a lesser one.</returns>
    public ValueView? AddToFollow(object value, int depth, ReadLimits limits)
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
