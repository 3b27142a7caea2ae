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

    /// <summary>What a frame may spend besides on objects that it does not show, and that an outer frame may.</summary>
    private const int SpareValues = 100;

    /// <summary>What finding a frame's variables and following its statement's paths costs, in values.</summary>
    private const int FrameCost = 20;

    /// <summary>Whether the exception has gone on from this frame to another.</summary>
    private bool hasBeenBuiltOn;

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
    /// <param name="place">What stands for the method and statement.</param>
    /// <param name="frame">What to give to <paramref name="rootsOf"/>.</param>
    /// <param name="rootsOf">Is not called in a storm.</param>
    public static Snapshot Take<TFrame>(Snapshot? earlier, object place, TFrame frame, Func<TFrame, FrameRoots> rootsOf)
    {
        // What an inner frame did not copy, its 'finally' may have changed by now.
        if (earlier is { IsOverBudget: true })
        {
            return earlier;
        }

        var throwingPlace = earlier?.ThrowingPlace ?? place.GetHashCode();

        // A cached task throws one exception to each of its users, and for a later one the old copies are out of date.
        if (earlier is not null && Interlocked.Exchange(ref earlier.hasBeenBuiltOn, true))
        {
            earlier = null;
        }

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

        // A handler can also change what the method does not name: by calling its object's methods, or a callback.
        var spare = roots.Variables.Select(variable => (ClosureOf(variable.Value), 0)).ToList();
        starts.AddRange(roots.Variables.Select(variable => (variable.Value, 0)));
        foreach (var part in roots.This is { } self ? copies.AddAlone(self, limits).Parts : [])
        {
            var isShown = part.Field is null || roots.Uses(part);
            (isShown ? starts : spare).Add((part.Value, 1));
        }

        var allowance = copies.Cost + Math.Max(LeastValuesPerFrame, earlier.ValuesLeft / 2);
        new ShownPartCopier(copies, options, allowance).Copy(starts);
        new ShownPartCopier(copies, options, copies.Cost + SpareValues).Copy(spare);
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
            if (index >= list.Count || (earlier.CopyOf(list) is { } copy && HasChanged(list, copy)))
            {
                return null;
            }

            namedItems[path] = Part.Item(list[index], itemType);
            return namedItems[path];
        }
    }

    private static object? ClosureOf(object? value) => (value as Delegate)?.Target;

    /// <summary>Whether a list that an inner frame has copied differs in its length, or in the items copied.</summary>
    private static bool HasChanged(IList list, ValueView copy)
    {
        var items = copy.Items ?? [];
        return (copy.Count ?? items.Count) != list.Count || items.Index().Any(each => Differs(each.Item, each.Index));

        // A struct is boxed anew for each reading, and its Equals may be the user's.
        bool Differs(Part item, int index) =>
            ValueReader.IsConstant(item.Value)
                ? !Difference.IsSameConstant(item.Value, list[index])
                : item.Value is not ValueType && item.Value != list[index];
    }

    private Part? NamedItem(string path, IList list, int index, Type itemType) =>
        NamedItems is not null && NamedItems.TryGetValue(path, out var item) ? item : null;
}
