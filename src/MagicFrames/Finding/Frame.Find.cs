using MagicFrames.Basics;
using MagicFrames.Finding;
using MagicFrames.Frames;

namespace MagicFrames;

public readonly partial struct Frame
{
    /// <summary>
    /// Finds each <typeparamref name="T"/> in the variables and fields, and inside the arrays, tuples and base-library
    /// collections that they hold. Each object comes once, under its first name, in declaration order.
    /// </summary>
    /// <remarks>
    /// It does not look inside other objects, enumerate a lazy sequence, or run a getter, comparer or enumerator of
    /// yours.
    /// </remarks>
    /// <param name="depth">How many collections deep to look; 0 looks at the variables and fields alone.</param>
    /// <param name="where">Keeps only the objects that it accepts. It is asked once for each.</param>
    /// <param name="exclude">
    /// Objects to leave out, compared by reference; values of a struct type are compared by value.
    /// </param>
    /// <exception cref="MagicException">A collection was changed during the search.</exception>
    public IReadOnlyList<Found<T>> Find<T>(int depth = 4, Func<T, bool>? where = null, IEnumerable<T>? exclude = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth);
        var search = new Search<T>(Site, where, exclude ?? []);
        var frame = this;
        var shape = Shape;
        foreach (var slot in shape.All.Where(IsSearched))
        {
            search.Run(slot.Name, Read(slot), depth);
        }

        // A field that has the same name as a variable is named as the caller would have to write it.
        foreach (var field in shape.Hidden.Where(IsSearched))
        {
            var qualifier = field is IInstanceField ? "this" : TypeNames.Of(shape.Site.DeclaringType);
            search.Run($"{qualifier}.{field.Name}", Read(field), depth);
        }

        return search.Results;

        bool IsSearched(Slot slot) => search.Target.MayBeIn(slot.Type) && !slot.HasCodeIn(frame);
    }
}
