using MagicFrames.Basics;

namespace MagicFrames.Reading;

/// <summary>Views of lists, dictionaries and arrays of any rank.</summary>
internal static class CollectionViews
{
    private const int MostItemsToCopy = 10_000;

    /// <summary>Null when the value wraps nothing that can be read.</summary>
    public static ValueView? Of(object value, string label, int mostItems)
    {
        if (value is Array { Rank: > 1 } array)
        {
            return Of(new ArrayRow(array, []), mostItems);
        }

        var type = value.GetType();
        var contents = value;
        if (Container.Open(ref contents) is not { } container)
        {
            var wrapsUsersCollection = contents != value;
            return wrapsUsersCollection ? new ValueView { Label = label, Arguments = [Part.Item(contents)] } : null;
        }

        // A slice does not know its element type, but the Memory<T> that it came from does.
        var declared = contents is ArraySlice ? Container.Of(type)!.ElementTypes : container.ElementTypes;
        var view = Read(container, contents, declared, mostItems) with { Type = type };
        if (!HasFieldsOfItsOwn(type))
        {
            return view with { CannotChange = IsImmutable(type) };
        }

        return view with
        {
            Label = label,
            Members = ObjectViews.MembersOf(value),
        };
    }

    public static ValueView Of(ArrayRow row, int mostItems)
    {
        var dimension = row.Indices.Length;
        var length = row.Array.GetLength(dimension);
        var isLastDimension = dimension + 1 == row.Array.Rank;
        var elementType = row.Array.GetType().GetElementType();
        var items = new Part[Math.Min(length, mostItems)];
        for (var i = 0; i < items.Length; i++)
        {
            int[] indices = [.. row.Indices, row.Array.GetLowerBound(dimension) + i];
            items[i] = isLastDimension
                ? Part.Item(row.Array.GetValue(indices), elementType)
                : Part.Item(new ArrayRow(row.Array, indices));
        }

        return new ValueView
        {
            Items = items,
            HasMore = items.Length < length,
            Count = length,
        };
    }

    public static ValueView Of(CopiedSpan span, ReadLimits limits)
    {
        if (span.Items is char[] characters)
        {
            var start = new string(characters, 0, Math.Min(characters.Length, limits.Characters));
            return TextViews.Of(start, span.Length) with { CannotChange = true };
        }

        var view = Read(Container.Of(span.Items.GetType())!, span.Items, [span.ElementType], limits.Items);
        return view with { HasMore = view.PartCount < span.Length, Count = span.Length, CannotChange = true };
    }

    private static ValueView Read(Container container, object collection, Type[] declared, int mostItems)
    {
        if (container.CopiesItself && container.Count(collection) > MostItemsToCopy)
        {
            return new ValueView
            {
                Items = [],
                HasMore = true,
                Count = container.Count(collection),
            };
        }

        var itemType = ItemType(collection.GetType(), declared);
        List<Part> parts = [];
        var hasMore = false;
        var wasInterrupted = false;
        try
        {
            foreach (var item in container.Items(collection))
            {
                hasMore = parts.Count == mostItems;
                if (hasMore)
                {
                    break;
                }

                parts.Add(container.IsDictionary ? EntryOf(item, itemType) : Part.Item(item, itemType));
            }
        }
        catch (Exception exception) when (IsSignOfConcurrentChange(exception))
        {
            wasInterrupted = true;
        }

        return new ValueView
        {
            Items = container.IsDictionary ? null : parts,
            Entries = container.IsDictionary ? parts : null,
            KeyType = container.IsDictionary ? declared[0] : null,
            HasMore = hasMore,
            Count = hasMore ? container.Count(collection) : null,
            WasInterrupted = wasInterrupted,
        };
    }

    // A dictionary's collection of keys has the dictionary's type arguments.
    private static Type ItemType(Type collection, Type[] declared) =>
        collection.Name is "KeyCollection" or "KeyList" ? declared[0] : declared[^1];

    private static Part EntryOf(object? pair, Type valueType)
    {
        var (key, value) = Fields.AsPair(pair)!.Value;
        return Part.Entry(key, value) with { DeclaredType = valueType };
    }

    private static bool IsSignOfConcurrentChange(Exception exception) =>
        exception
            is InvalidOperationException
                or IndexOutOfRangeException
                or NullReferenceException
                or ArgumentException;

    /// <summary>Such as a user's class that derives from <see cref="List{T}"/> and adds to it.</summary>
    private static bool HasFieldsOfItsOwn(Type type)
    {
        var isMadeByCompiler = type.Name.StartsWith("<>", StringComparison.Ordinal);
        return !type.IsArray && !type.IsValueType && !isMadeByCompiler && Fields.Of(type).Length > 0;
    }

    // The nested types of the immutable collections are their builders.
    private static bool IsImmutable(Type type) =>
        type.Namespace is "System.Collections.Immutable" or "System.Collections.Frozen"
        && !type.IsArray
        && !type.IsNested
        && Platform.Owns(type);
}
