using System.Globalization;
using System.Runtime.CompilerServices;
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

        return Container.Open(ref value) is not { } container ? []
            : container.IsDictionary ? container.Items(value).SelectMany(OfEntry)
            : container.Items(value).Select((item, index) => new Step(item, "[{0}]", index, value as Array));
    }

    public override string ToString() =>
        string.Format(
            CultureInfo.InvariantCulture,
            Format,
            Key switch
            {
                null => Position,
                Array array => string.Join(
                    ", ",
                    IndicesIn(array).Select(index => index.ToString(CultureInfo.InvariantCulture))
                ),
                _ => Renderer.Render(null, Key, KeyOptions),
            }
        );

    private static IEnumerable<Step> OfEntry(object? entry, int index)
    {
        var (key, value) = Fields.AsPair(entry)!.Value;
        yield return new(key, ".Keys[{0}]", index);
        yield return key is string or ValueType or Type
            ? new(value, "[{0}]", index, key)
            : new(value, ".Values[{0}]", index);
    }

    private int[] IndicesIn(Array array)
    {
        var indices = new int[array.Rank];
        for (var (dimension, rest) = (array.Rank - 1, Position); dimension >= 0; dimension--)
        {
            (rest, var offset) = Math.DivRem(rest, array.GetLength(dimension));
            indices[dimension] = array.GetLowerBound(dimension) + offset;
        }

        return indices;
    }
}
