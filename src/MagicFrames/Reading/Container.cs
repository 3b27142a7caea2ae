using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>How to read one type of collection without running user code. The renderer and <c>Frame.Find</c> walk nothing else.</summary>
internal sealed class Container
{
    private static readonly ConditionalWeakTable<Type, Container?> ByType = [];

    private Container(Type[] elementTypes) => ElementTypes = elementTypes;

    /// <summary>The declared types of what it holds: one for a list, two for a dictionary.</summary>
    public Type[] ElementTypes { get; }

    /// <summary>Whether its items are pairs of key and value.</summary>
    public bool IsDictionary { get; private init; }

    /// <summary>Whether it copies all its items before it gives the first.</summary>
    public bool CopiesItself { get; private init; }

    private Func<object, object?>? Inner { get; init; }

    private Func<object, IEnumerator> Enumerate { get; init; } = static value => ((IEnumerable)value).GetEnumerator();

    private Func<object, int?> CountOf { get; init; } = static _ => null;

    public static Container? Of(Type type) => ByType.GetOrAdd(type, Describe);

    /// <summary>Replaces a wrapper by what it wraps, and gives the way to read that; null when it is no known collection.</summary>
    public static Container? Open(ref object value)
    {
        var container = Of(value.GetType());
        while (container?.Inner is { } inner)
        {
            if (inner(value) is not { } wrapped)
            {
                return null;
            }

            (value, container) = (wrapped, Of(wrapped.GetType()));
        }

        return container;
    }

    /// <summary>The number of items, where that is cheap to tell.</summary>
    public int? Count(object value) => CountOf(value);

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

    private static Container? Describe(Type type)
    {
        if (type.IsArray)
        {
            var element = type.GetElementType()!;
            return element.IsPointer || element.IsFunctionPointer
                ? null
                : new([element]) { CountOf = static value => ((Array)value).Length };
        }

        if (type == typeof(ArraySlice))
        {
            return new([typeof(object)]) { CountOf = static value => ((ArraySlice)value).Length };
        }

        // What the compiler makes for a collection expression of an interface type; C# cannot declare such a name.
        if (
            type.Name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal)
            && typeof(ICollection).IsAssignableFrom(type)
        )
        {
            return new(type.GetGenericArguments()) { CountOf = static value => ((ICollection)value).Count };
        }

        if (Buffers.InlineElementOf(type) is { } inline)
        {
            return new([inline])
            {
                Enumerate = value => Buffers.InlineItems(value, inline),
                CountOf = _ => Buffers.InlineLength(type, inline),
            };
        }

        for (var known = type; known is not null; known = known.BaseType)
        {
            if (Platform.NameOf(known) is { } name && Describe(type, known, name) is { } container)
            {
                return container;
            }
        }

        return null;
    }

    private static Container? Describe(Type type, Type known, string name)
    {
        var elements = known.IsGenericType ? known.GetGenericArguments() : [typeof(object)];
        if (KnownCollections.Wrappers.TryGetValue(name, out var field))
        {
            return new(elements) { Inner = value => Fields.Read(value, known, field) };
        }

        if (name == KnownCollections.PriorityQueue && OwnMethod(known, "get_UnorderedItems") is { } unordered)
        {
            return new(elements) { Inner = value => Call(unordered, value) };
        }

        if (name is "System.Memory`1" or "System.ReadOnlyMemory`1")
        {
            return new(elements) { Inner = Buffers.SliceOf };
        }

        var isDictionary = KnownCollections.Dictionaries.Contains(name);
        if (!isDictionary && !KnownCollections.Sequences.Contains(name))
        {
            return null;
        }

        // A derived type can implement the interfaces anew, so it is read through the base type's own methods.
        // A view of a SortedSet is such a type, and calls the comparer even then. Only .NET derives from the three named.
        var isExact =
            type == known
            || name is KnownCollections.FrozenSet or KnownCollections.FrozenDictionary or KnownCollections.Lookup;
        var enumerate =
            isExact || (name == KnownCollections.SortedSet && Platform.Owns(type))
                ? null
                : OwnMethod(known, nameof(IEnumerable.GetEnumerator));
        var count = !isExact || name == KnownCollections.HashSet ? OwnMethod(known, "get_Count") : null;
        return !isExact && enumerate is null
            ? null
            : new(elements)
            {
                IsDictionary = isDictionary,
                CopiesItself = name == KnownCollections.Bag,
                Enumerate = value =>
                    enumerate is null ? ((IEnumerable)value).GetEnumerator() : (IEnumerator)Call(enumerate, value)!,
                CountOf = value =>
                    name == KnownCollections.LinkedStack ? null
                    : isExact && value is ICollection collection ? collection.Count
                    : count is null ? null
                    : (int?)Call(count, value),
            };
    }

    /// <summary>A public method that no derived type can override.</summary>
    [DynamicDependency("GetEnumerator", typeof(List<>))]
    [DynamicDependency("get_Count", typeof(List<>))]
    [DynamicDependency("GetEnumerator", typeof(Dictionary<,>))]
    [DynamicDependency("get_Count", typeof(Dictionary<,>))]
    [DynamicDependency("GetEnumerator", typeof(HashSet<>))]
    [DynamicDependency("get_Count", typeof(HashSet<>))]
    [DynamicDependency("get_UnorderedItems", typeof(PriorityQueue<,>))]
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "Where the method is gone, the type is treated as no collection."
    )]
    private static MethodInfo? OwnMethod(Type type, string name) =>
        type.GetMethod(name, Type.EmptyTypes) is { } method && (!method.IsVirtual || method.IsFinal) ? method : null;

    private static object? Call(MethodInfo method, object target) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);
}
