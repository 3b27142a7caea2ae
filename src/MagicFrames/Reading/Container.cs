using System.Collections;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>
/// How to read one type of collection without running user code. The renderer and <c>Frame.Find</c> walk no other
/// collections.
/// </summary>
/// <param name="elementTypes">The declared types of what it holds: one for a list, two for a dictionary.</param>
internal sealed class Container(Type[] elementTypes)
{
    private static readonly ConditionalWeakTable<Type, Container?> ByType = [];

    public Type[] ElementTypes => elementTypes;

    /// <summary>Whether its items are pairs of key and value.</summary>
    public bool IsDictionary { get; init; }

    /// <summary>Whether it copies all its items before it gives the first.</summary>
    public bool CopiesItself { get; init; }

    /// <summary>For a wrapper, gives the collection that it passes its calls on to.</summary>
    public Func<object, object?>? Unwrap { private get; init; }

    public Func<object, IEnumerator> Enumerate { private get; init; } =
        static value => ((IEnumerable)value).GetEnumerator();

    /// <summary>Gives the number of items, or null where that would take a walk through them all.</summary>
    public Func<object, int?> Count { get; init; } = static _ => null;

    public static Container? Of(Type type) => ByType.GetOrAdd(type, ContainerFactory.Create);

    /// <summary>
    /// Replaces a wrapper by what it wraps, and gives the way to read that; null when it is no known collection.
    /// </summary>
    public static Container? Open(ref object value)
    {
        var container = Of(value.GetType());
        while (container?.Unwrap is { } unwrap)
        {
            if (unwrap(value) is not { } wrapped)
            {
                return null;
            }

            value = wrapped;
            container = Of(wrapped.GetType());
        }

        return container;
    }

    public IEnumerable<object?> Items(object value)
    {
        IEnumerator items;
        try
        {
            items = Enumerate(value);
        }
        catch (InvalidOperationException) when (value is ValueType)
        {
            // A default ImmutableArray or ArraySegment.
            yield break;
        }

        using (items as IDisposable)
        {
            while (items.MoveNext())
            {
                yield return items.Current;
            }
        }
    }
}
