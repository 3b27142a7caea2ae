using System.Collections;
using System.Globalization;
using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>Gives the item of an array or list that lies past those in its view; null when it is not known.</summary>
internal delegate Part? FarItemReader(string path, IList list, int index, Type itemType);

/// <summary>
/// Follows a path such as <c>rows[i].Customer.Name</c> as far as fields and auto-properties lead. It stops early at a
/// null, at a secret, and at anything that only running code could read.
/// </summary>
internal sealed class PathFollower(
    FrameRoots roots,
    RenderOptions options,
    Func<Part, ValueView> read,
    FarItemReader readFarItem
)
{
    /// <summary>The name of the variable that a path starts at.</summary>
    public static string RootOf(string path) => path[..EndOfStep(path, 0)];

    /// <summary>The last value reached, named by the path up to it; null when the frame lacks the variable.</summary>
    public NamedValue? Follow(string path)
    {
        if (roots.Find(RootOf(path)) is not { } variable)
        {
            return null;
        }

        var reached = NamedValue.Of(variable, options.SecretNames);
        while (reached.Name.Length < path.Length && reached.MayShowParts(options))
        {
            var start = reached.Name.Length;
            var longer = path[..EndOfStep(path, start)];
            var next =
                path[start] == '['
                    ? Item(reached, longer[(start + 1)..].TrimEnd(']'), longer)
                    : Member(reached, longer[(start + 1)..], longer);
            if (next is null)
            {
                break;
            }

            reached = next.Value;
        }

        return reached;
    }

    private static int EndOfStep(string path, int start)
    {
        var next = path.Length > start ? path.IndexOfAny(['.', '['], start + 1) : -1;
        return next < 0 ? path.Length : next;
    }

    private NamedValue? Member(NamedValue owner, string name, string path)
    {
        // A boxed Nullable<T> is its value already.
        var isNullable = owner.Part.DeclaredType is { } declared && Nullable.GetUnderlyingType(declared) is not null;
        if (isNullable)
        {
            var unwrapped = owner.Part with { DeclaredType = owner.Part.Value!.GetType() };
            owner = owner with { Part = unwrapped };
            if (name == nameof(Nullable<>.Value))
            {
                return owner with { Name = path };
            }
        }

        var view = read(owner.Part);
        if (name is "Count" or "Length" && CountOf(owner.Part.Value!, view) is { } count)
        {
            return new NamedValue(path, Part.Item(count, typeof(int)), IsSecret: false);
        }

        var members = view.Members ?? [];
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i].Name != name || members[i].Field is not { } field)
            {
                continue;
            }

            if (field.MayDifferFromMember)
            {
                return null;
            }

            return owner.Inside(path, view, members[i], i, options.SecretNames);
        }

        return null;
    }

    private NamedValue? Item(NamedValue owner, string indexText, string path)
    {
        if (ItemTypeOf(owner.Part.Value!.GetType()) is not { } itemType || IndexOf(indexText) is not { } index)
        {
            return null;
        }

        var items = read(owner.Part).Items ?? [];
        var item = index < items.Count ? items[index] : readFarItem(path, (IList)owner.Part.Value, index, itemType);
        return item is null ? null : new NamedValue(path, item.Value, IsSecret: false, owner.TupleLabels);
    }

    // Any other type may mean something else by these names.
    private static int? CountOf(object value, ValueView view)
    {
        var type = value.GetType();
        var isPlain =
            type.IsSZArray || (type.Namespace == "System.Collections.Generic" && !type.IsArray && Platform.Owns(type));
        if (!isPlain || view.WasInterrupted || (view.Items ?? view.Entries) is not { } parts)
        {
            return null;
        }

        return view.HasMore ? view.Count : parts.Count;
    }

    // The indexer of any other type could be the user's.
    private static Type? ItemTypeOf(Type type)
    {
        var isList = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>);
        return isList || type.IsSZArray ? Container.Of(type)?.ElementTypes[0] : null;
    }

    private int? IndexOf(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var literal))
        {
            return literal;
        }

        return roots.Find(text)?.Value is int index and >= 0 ? index : null;
    }
}
