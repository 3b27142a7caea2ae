using System.Collections;
using MagicFrames.Basics;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary><c>HttpHeaders</c> as they are stored. Its own enumerator would parse them, and drop the invalid.</summary>
internal static class HttpHeaderViews
{
    /// <summary>How many objects one parsed value may consist of, for its text to be asked for.</summary>
    private const int MostObjectsInAValue = 100;

    public static ValueView Of(object headers, ReadLimits limits) => OfAll([headers], limits);

    public static ValueView OfAll(object[] collections, ReadLimits limits)
    {
        var entries = collections
            .SelectMany(Stored)
            .Select(header => Part.Entry(NameOf(header.Key!), ValueOf(header.Value, limits)));
        return Views.Entries(entries, collections.Sum(headers => headers.Field<int>("_count")), limits);
    }

    /// <summary>A few headers are kept in an array, and many in a dictionary.</summary>
    private static IEnumerable<(object? Key, object? Value)> Stored(object headers)
    {
        if (headers.Field("_headerStore") is not Array entries)
        {
            return headers.ItemsIn("_headerStore", out _).Select(item => Fields.AsPair(item)!.Value);
        }

        var used = entries.Cast<object>().Take(headers.Field<int>("_count"));
        return used.Select(entry => (entry.Field("Key"), entry.Field("Value")));
    }

    private static string NameOf(object descriptor)
    {
        var header = descriptor.Field<object>("_descriptor");
        return header as string ?? header.Field<string>("Name");
    }

    private static object? ValueOf(object? stored, ReadLimits limits)
    {
        if (stored is null or string)
        {
            return stored;
        }

        var values = OneOrMany(stored.Field("ParsedAndInvalidValues")).Concat(OneOrMany(stored.Field("RawValue")));
        var view = Views.Items(values.Select(value => TextOf(value, limits)), count: null, limits);
        return view is { Items: [var only], HasMore: false } ? only.Value : view;
    }

    private static IEnumerable<object> OneOrMany(object? stored) =>
        stored switch
        {
            null => [],
            List<object> parsed => parsed,
            List<string> raw => raw,
            _ => [stored],
        };

    private static object TextOf(object value, ReadLimits limits)
    {
        if (value is string or ValueType)
        {
            return Views.WithoutSuffix(value, limits)!;
        }

        if (value is Uri address)
        {
            return address.OriginalString;
        }

        return IsSafeToPrint(value, limits) ? value.ToString()! : Views.Note(TypeNames.OfValue(value));
    }

    /// <summary>
    /// A parsed value's <c>ToString</c> calls that of each of its parts, and users can derive from any of them. It is
    /// safe if every part is .NET's own, and all of them together are small.
    /// </summary>
    private static bool IsSafeToPrint(object value, ReadLimits limits)
    {
        var pending = new Queue<object>([value]);
        var objects = 0;
        long characters = 0;
        while (pending.TryDequeue(out var next))
        {
            characters += (next as string)?.Length ?? 0;
            if (!Platform.Owns(next.GetType()) || characters > limits.Characters)
            {
                return false;
            }

            foreach (var part in PartsOf(next))
            {
                objects++;
                if (objects > MostObjectsInAValue)
                {
                    return false;
                }

                if (part is not (null or ValueType or Delegate))
                {
                    pending.Enqueue(part);
                }
            }
        }

        return true;
    }

    private static IEnumerable PartsOf(object value) =>
        value switch
        {
            string => Array.Empty<object>(),
            Array items => items,
            _ => value.AllFields(),
        };
}
