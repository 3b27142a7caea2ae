using System.Collections;
using System.Runtime.CompilerServices;
using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>
/// One frame's objects as they were at the throw. It is taken in an exception filter, before any <c>catch</c> or
/// <c>finally</c> can change them, and builds on the snapshot of the frame before.
/// </summary>
internal sealed class Snapshot : IEarlierState
{
    // A frame may spend half of what its exception has left, so that the outer frames get their turn.
    private const int ValuesPerException = 3000;
    private const int LeastValuesPerFrame = 200;

    /// <summary>What finding a frame's variables and following its statement's paths costs, in values.</summary>
    private const int FrameCost = 20;

    private Snapshot() { }

    /// <summary>Has no copies, and so shows only what cannot have changed.</summary>
    public static Snapshot None { get; } = new();

    private static Snapshot InAStorm { get; } = new() { IsOverBudget = true };

    /// <summary>Whether nothing was copied for this frame because its exception was one of too many.</summary>
    public bool IsOverBudget { get; private init; }

    private Copies? Copies { get; init; }

    /// <summary>The items that the statement names by their index, by path. They may lie past those copied.</summary>
    private Dictionary<string, Part>? NamedItems { get; init; }

    private int ThrowingPlace { get; init; }

    private int ValuesLeft { get; init; } = ValuesPerException;

    /// <summary>Never throws, and runs no user code.</summary>
    /// <param name="earlier">The snapshot of the exception's previous frame.</param>
    /// <param name="place">A hash of the method and statement.</param>
    /// <param name="frame">What to give to <paramref name="rootsOf"/>.</param>
    /// <param name="rootsOf">Is not called in a storm.</param>
    public static Snapshot Take<TFrame>(Snapshot? earlier, int place, TFrame frame, Func<TFrame, FrameRoots> rootsOf)
    {
        // What an inner frame did not copy, its 'finally' may have changed by now.
        if (earlier is { IsOverBudget: true })
        {
            return earlier;
        }

        var throwingPlace = earlier?.ThrowingPlace ?? place;
        try
        {
            if (!CopyBudget.HasRoom(throwingPlace))
            {
                return earlier is null ? InAStorm : new Snapshot { IsOverBudget = true, Copies = earlier.Copies };
            }

            return RuntimeHelpers.TryEnsureSufficientExecutionStack()
                ? Copy(earlier ?? None, throwingPlace, rootsOf(frame))
                : WithoutNewCopies(earlier, throwingPlace);
        }
        catch (Exception)
        {
            // Such as when memory has run out. The frame is still worth having without its copies.
            return None;
        }
    }

    public ValueView Read(Part part, ReadLimits limits) => CopyOf(part.Value!) ?? Unchanging.ViewOf(part, limits);

    public ValueView? CopyOf(object value) => Copies?.Find(value);

    public bool AgreesWith(IEarlierState other, object value, ReadLimits limits)
    {
        var own = CopyOf(value);
        var others = other.CopyOf(value);
        if (own is null || others is null || ReferenceEquals(own, others))
        {
            return ReferenceEquals(own, others);
        }

        var part = Part.Item(value);
        var difference = Difference.Between(part, part, each => other.Read(each, limits), each => Read(each, limits));
        return difference.Sameness != Sameness.Changed;
    }

    public Sameness CompareWithNow(Part part, ReadLimits limits)
    {
        var difference = Difference.Between(
            part,
            part,
            readBefore: each => Read(each, limits),
            readAfter: each => ValueReader.Read(each.Value!, limits)
        );

        // Outside a storm, what was not copied lies beyond the limits, like the rest of a long list.
        var hasOwnCopy = CopyOf(part.Value!) is not null;
        return difference.Sameness == Sameness.NotCopied && hasOwnCopy ? Sameness.Unknown : difference.Sameness;
    }

    /// <summary>Follows a path of the frame's statement through the objects as they were.</summary>
    public NamedValue? Follow(string path, FrameRoots roots, RenderOptions options) =>
        new PathFollower(roots, options, part => Read(part, options.ReadLimits), NamedItem).Follow(path);

    private static Snapshot WithoutNewCopies(Snapshot? earlier, int throwingPlace) =>
        new() { Copies = earlier?.Copies, ThrowingPlace = throwingPlace };

    private static Snapshot Copy(Snapshot earlier, int throwingPlace, FrameRoots roots)
    {
        var options = Inspect.Options;
        var limits = options.ReadLimits;
        var copies = new Copies(earlier.Copies);
        Dictionary<string, Part> namedItems = [];

        // What the statement names is copied whatever it costs.
        var follower = new PathFollower(roots, options, part => copies.AddAlone(part.Value!, limits), CopyItem);
        List<(object? Value, int Depth)> starts = [];
        foreach (var path in roots.Mentioned)
        {
            var named = follower.Follow(path)?.Part.Value;
            if (named != roots.This && !ValueReader.IsConstant(named))
            {
                copies.AddAlone(named, limits);
                starts.Add((named, 0));
            }
        }

        starts.AddRange(roots.Variables.Select(variable => (variable.Value, 0)));
        if (roots.This is { } self)
        {
            var used = copies.AddAlone(self, limits).Parts.Where(part => part.Field is null || roots.Uses(part));
            starts.AddRange(used.Select(part => (part.Value, 1)));
        }

        var allowance = copies.Cost + Math.Max(LeastValuesPerFrame, earlier.ValuesLeft / 2);
        new ShownPartCopier(copies, options, allowance).Copy(starts);
        CopyBudget.Charge(throwingPlace, FrameCost + copies.Cost);
        return new Snapshot
        {
            Copies = copies.IsEmpty ? earlier.Copies : copies,
            NamedItems = namedItems,
            ThrowingPlace = throwingPlace,
            ValuesLeft = earlier.ValuesLeft - copies.Cost,
        };

        Part? CopyItem(string path, IList list, int index, Type itemType)
        {
            // A list that an inner frame has copied may have changed since.
            if (index >= list.Count || earlier.Copies?.Find(list) is not null)
            {
                return null;
            }

            namedItems[path] = Part.Item(list[index], itemType);
            return namedItems[path];
        }
    }

    private Part? NamedItem(string path, IList list, int index, Type itemType) =>
        NamedItems is not null && NamedItems.TryGetValue(path, out var item) ? item : null;
}
