using System.Globalization;
using System.Runtime.CompilerServices;
using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Finding;

/// <summary>One item of a container and the way to it, which becomes text only if something is found there.</summary>
/// <param name="Value">The item.</param>
/// <param name="Format">The way to it, with <c>{0}</c> for the position or key.</param>
/// <param name="Position">Its place among the items.</param>
/// <param name="Key">Its key, or the array of more than one dimension that it is in.</param>
internal readonly record struct Step(object? Value, string Format, int Position = 0, object? Key = null)
{
    // Without the user's formatters, which are user code.
    private static readonly RenderOptions KeyOptions = new();

    /// <summary>The items of a tuple, pair or known collection.</summary>
    public static IEnumerable<Step> Into(object value)
    {
        if (Fields.AsPair(value) is { } pair)
        {
            return [new(pair.Key, ".Key"), new(pair.Value, ".Value")];
        }

        if (Fields.IsTuple(value.GetType()))
        {
            var tuple = (ITuple)value;
            return Enumerable.Range(0, tuple.Length).Select(index => new Step(tuple[index], ".Item{0}", index + 1));
        }

        var container = Container.Open(ref value);
        if (container is null)
        {
            return [];
        }

        var items = container.Items(value);
        return container.IsDictionary
            ? items.SelectMany(OfEntry)
            : items.Select((item, index) => new Step(item, "[{0}]", index, value as Array));
    }

    public override string ToString() => string.Format(CultureInfo.InvariantCulture, Format, PositionOrKey());

    private static IEnumerable<Step> OfEntry(object? entry, int index)
    {
        var (key, value) = Fields.AsPair(entry)!.Value;
        yield return new(key, ".Keys[{0}]", index);

        var canBeWritten = key is string or ValueType or Type;
        yield return canBeWritten ? new(value, "[{0}]", index, key) : new(value, ".Values[{0}]", index);
    }

    private object PositionOrKey() =>
        Key switch
        {
            null => Position,
            Array array => IndicesIn(array),
            _ => Renderer.Render(null, Key, KeyOptions),
        };

    /// <summary>The item's index in each dimension, as in <c>1, 2</c>.</summary>
    private string IndicesIn(Array array)
    {
        var indices = new string[array.Rank];
        var rest = Position;
        for (var dimension = array.Rank - 1; dimension >= 0; dimension--)
        {
            var length = array.GetLength(dimension);
            var index = array.GetLowerBound(dimension) + (rest % length);
            indices[dimension] = index.ToString(CultureInfo.InvariantCulture);
            rest /= length;
        }

        return string.Join(", ", indices);
    }
}
