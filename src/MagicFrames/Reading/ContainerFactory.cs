using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MagicFrames.Reading;

/// <summary>Works out whether a type is a collection that can be read safely, and how.</summary>
internal static class ContainerFactory
{
    public static Container? Create(Type type)
    {
        if (type.IsArray)
        {
            return ForArray(type.GetElementType()!);
        }

        if (type == typeof(ArraySlice))
        {
            return new([typeof(object)]) { Count = static value => ((ArraySlice)value).Length };
        }

        if (IsMadeByCollectionExpression(type))
        {
            return new(type.GetGenericArguments()) { Count = static value => ((ICollection)value).Count };
        }

        if (Buffers.InlineElementOf(type) is { } element)
        {
            return new([element])
            {
                Enumerate = value => Buffers.InlineItems(value, element),
                Count = _ => Buffers.InlineLength(type, element),
            };
        }

        for (var known = type; known is not null; known = known.BaseType)
        {
            if (ForPlatformType(type, known) is { } container)
            {
                return container;
            }
        }

        return null;
    }

    private static Container? ForArray(Type element) =>
        element.IsPointer || element.IsFunctionPointer
            ? null
            : new([element]) { Count = static value => ((Array)value).Length };

    // C# cannot declare a type with such a name, so its code is the compiler's.
    private static bool IsMadeByCollectionExpression(Type type) =>
        type.Name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal) && typeof(ICollection).IsAssignableFrom(type);

    /// <summary>Reads <paramref name="type"/> as <paramref name="known"/>, which is it or a base type.</summary>
    private static Container? ForPlatformType(Type type, Type known)
    {
        if (Platform.NameOf(known) is not { } name)
        {
            return null;
        }

        var elements = known.IsGenericType ? known.GetGenericArguments() : [typeof(object)];
        if (UnwrapperFor(known, name) is { } unwrap)
        {
            return new(elements) { Unwrap = unwrap };
        }

        var isDictionary = KnownCollections.Dictionaries.Contains(name);
        if (!isDictionary && !KnownCollections.Sequences.Contains(name))
        {
            return null;
        }

        var hasKnownInterfaces = type == known || KnownCollections.DerivedFromOnlyByPlatform.Contains(name);
        var enumerate = hasKnownInterfaces ? EnumerateByInterface : EnumeratorOfBase(type, known, name);
        if (enumerate is null)
        {
            return null;
        }

        return new(elements)
        {
            IsDictionary = isDictionary,
            CopiesItself = name == KnownCollections.Bag,
            Enumerate = enumerate,
            Count = CounterFor(type, known, name, hasKnownInterfaces),
        };
    }

    private static Func<object, object?>? UnwrapperFor(Type known, string name)
    {
        if (KnownCollections.Wrappers.TryGetValue(name, out var field))
        {
            return value => Fields.Read(value, known, field);
        }

        if (name == KnownCollections.PriorityQueue && SealedMethod(known, "get_UnorderedItems") is { } unordered)
        {
            return value => Call(unordered, value);
        }

        return name is "System.Memory`1" or "System.ReadOnlyMemory`1" ? Buffers.SliceOf : null;
    }

    private static IEnumerator EnumerateByInterface(object value) => ((IEnumerable)value).GetEnumerator();

    /// <summary>A derived type can implement the interfaces anew, so it is read by the base type's method.</summary>
    private static Func<object, IEnumerator>? EnumeratorOfBase(Type type, Type known, string name)
    {
        // A view of a SortedSet calls the user's comparer even then.
        var isViewOfSortedSet = name == KnownCollections.SortedSet && Platform.Owns(type);
        if (isViewOfSortedSet || SealedMethod(known, nameof(IEnumerable.GetEnumerator)) is not { } method)
        {
            return null;
        }

        return value => (IEnumerator)Call(method, value)!;
    }

    private static Func<object, int?> CounterFor(Type type, Type known, string name, bool hasKnownInterfaces)
    {
        if (name == KnownCollections.LinkedStack)
        {
            return static _ => null;
        }

        if (hasKnownInterfaces && typeof(ICollection).IsAssignableFrom(type))
        {
            return static value => ((ICollection)value).Count;
        }

        var needsGetter = !hasKnownInterfaces || name == KnownCollections.HashSet;
        if (needsGetter && SealedMethod(known, "get_Count") is { } getter)
        {
            return value => (int?)Call(getter, value);
        }

        return static _ => null;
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
    private static MethodInfo? SealedMethod(Type type, string name)
    {
        var method = type.GetMethod(name, Type.EmptyTypes);
        return method is { IsVirtual: true, IsFinal: false } ? null : method;
    }

    private static object? Call(MethodInfo method, object target) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);
}
