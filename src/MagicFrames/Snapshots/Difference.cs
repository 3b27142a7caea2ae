using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>How two states of a value compare.</summary>
/// <param name="Sameness">The worst that was found.</param>
/// <param name="Place">The part that has changed; null when none has, or the value as a whole.</param>
internal readonly record struct Difference(Sameness Sameness, Trail? Place = null)
{
    /// <summary>Compares by contents, the nearest parts first, up to the first change.</summary>
    public static Difference Between(
        Part before,
        Part after,
        Func<Part, ValueView> readBefore,
        Func<Part, ValueView> readAfter
    )
    {
        const int MostViews = 50_000;
        var worst = Sameness.Same;
        var compared = new Dictionary<object, object>(ReferenceEqualityComparer.Instance);
        var pending = new Queue<(Part Before, Part After, Trail? Trail)>([(before, after, null)]);
        while (pending.TryDequeue(out var next))
        {
            var (oldValue, newValue) = (next.Before.Value, next.After.Value);
            if (oldValue is ValueView { IsNotCopied: true })
            {
                worst = Sameness.NotCopied;
                continue;
            }

            if (ValueReader.IsConstant(oldValue) || ValueReader.IsConstant(newValue))
            {
                if (!IsSameConstant(oldValue, newValue))
                {
                    return new(Sameness.Changed, next.Trail);
                }

                continue;
            }

            if (compared.GetValueOrDefault(oldValue) == newValue || compared.Count > MostViews)
            {
                continue;
            }

            compared[oldValue] = newValue;
            var (oldView, newView) = (readBefore(next.Before), readAfter(next.After));
            var sameness = CompareShapes(oldView, newView);
            if (sameness == Sameness.Changed)
            {
                return new(Sameness.Changed, next.Trail);
            }

            worst = sameness > worst ? sameness : worst;
            if (sameness != Sameness.NotCopied)
            {
                EnqueueParts(pending, oldView, newView, next.Trail);
            }
        }

        return new(worst == Sameness.Same && compared.Count > MostViews ? Sameness.Unknown : worst);
    }

    private static void EnqueueParts(
        Queue<(Part, Part, Trail?)> pending,
        ValueView before,
        ValueView after,
        Trail? trail
    )
    {
        foreach (var (index, (oldPart, newPart)) in before.Parts.Zip(after.Parts).Index())
        {
            if (oldPart.Key is not null || newPart.Key is not null)
            {
                pending.Enqueue((Part.Item(oldPart.Key, before.KeyType), Part.Item(newPart.Key, after.KeyType), trail));
            }

            pending.Enqueue((oldPart, newPart, new Trail(trail, after, newPart, index)));
        }
    }

    /// <summary>Equals is called only on a constant of the same type, and so is never the user's.</summary>
    public static bool IsSameConstant(object? before, object? after) =>
        ReferenceEquals(before, after) || (before?.GetType() == after?.GetType() && before!.Equals(after));

    private static Sameness CompareShapes(ValueView before, ValueView after)
    {
        if (before.IsNotCopied || after.IsNotCopied)
        {
            return Sameness.NotCopied;
        }

        var isSameText = before.Label == after.Label && before.Text == after.Text;
        var isSameSize = before.PartCount == after.PartCount && before.Count == after.Count;
        if (!isSameText || !isSameSize || !NamesOf(before).SequenceEqual(NamesOf(after)))
        {
            return Sameness.Changed;
        }

        return before.IsOpaque || before.HasMore || before.WasInterrupted ? Sameness.Unknown : Sameness.Same;
    }

    private static IEnumerable<string?> NamesOf(ValueView view) => (view.Members ?? []).Select(member => member.Name);
}

/// <summary>The way from a value to one of the parts inside it.</summary>
/// <param name="Outer">The way to <paramref name="Owner"/>.</param>
/// <param name="Owner">The view that has the part.</param>
/// <param name="Part">The part.</param>
/// <param name="Index">Its place among all the parts of that view.</param>
internal sealed record Trail(Trail? Outer, ValueView Owner, Part Part, int Index);
