namespace MagicFrames.Reading;

/// <summary>
/// The base library's collections whose enumerators call nothing that a user wrote: no comparer, callback or inner
/// collection.
/// </summary>
internal static class KnownCollections
{
    private const string Plain = "System.Collections.";
    private const string Generic = Plain + "Generic.";
    private const string Concurrent = Plain + "Concurrent.";
    private const string Immutable = Plain + "Immutable.";
    private const string ObjectModel = Plain + "ObjectModel.";
    private const string Specialized = Plain + "Specialized.";

    public const string Bag = Concurrent + "ConcurrentBag`1";
    public const string LinkedStack = Concurrent + "ConcurrentStack`1";
    public const string HashSet = Generic + "HashSet`1";
    public const string Lookup = "System.Linq.Lookup`2";
    public const string SortedSet = Generic + "SortedSet`1";
    public const string PriorityQueue = Generic + "PriorityQueue`2";
    public const string FrozenSet = Plain + "Frozen.FrozenSet`1";
    public const string FrozenDictionary = Plain + "Frozen.FrozenDictionary`2";

    public static HashSet<string> Sequences { get; } =
    [
        Generic + "List`1",
        HashSet,
        SortedSet,
        Generic + "Queue`1",
        Generic + "Stack`1",
        Generic + "LinkedList`1",
        Generic + "Dictionary`2+KeyCollection",
        Generic + "Dictionary`2+ValueCollection",
        Generic + "SortedDictionary`2+KeyCollection",
        Generic + "SortedDictionary`2+ValueCollection",
        Generic + "SortedList`2+KeyList",
        Generic + "SortedList`2+ValueList",
        Generic + "OrderedDictionary`2+KeyCollection",
        Generic + "OrderedDictionary`2+ValueCollection",
        PriorityQueue + "+UnorderedItemsCollection",
        Bag,
        LinkedStack,
        Concurrent + "ConcurrentQueue`1",
        Immutable + "ImmutableArray`1",
        Immutable + "ImmutableList`1",
        Immutable + "ImmutableHashSet`1",
        Immutable + "ImmutableSortedSet`1",
        Immutable + "ImmutableQueue`1",
        Immutable + "ImmutableStack`1",
        Immutable + "ImmutableArray`1+Builder",
        Immutable + "ImmutableList`1+Builder",
        Immutable + "ImmutableHashSet`1+Builder",
        Immutable + "ImmutableSortedSet`1+Builder",
        FrozenSet,
        Plain + "ArrayList",
        Plain + "Queue",
        Plain + "Stack",
        Plain + "BitArray",
        Specialized + "StringCollection",
        "System.ArraySegment`1",
        Lookup,
        "System.Linq.Grouping`2",
        "Microsoft.Extensions.Primitives.StringValues",
    ];

    public static HashSet<string> Dictionaries { get; } =
    [
        Generic + "Dictionary`2",
        Generic + "SortedDictionary`2",
        Generic + "SortedList`2",
        Generic + "OrderedDictionary`2",
        Concurrent + "ConcurrentDictionary`2",
        Immutable + "ImmutableDictionary`2",
        Immutable + "ImmutableSortedDictionary`2",
        Immutable + "ImmutableDictionary`2+Builder",
        Immutable + "ImmutableSortedDictionary`2+Builder",
        FrozenDictionary,
        Plain + "Hashtable",
        Plain + "SortedList",
        Plain + "ListDictionaryInternal",
        Specialized + "OrderedDictionary",
        Specialized + "ListDictionary",
        Specialized + "HybridDictionary",
        Specialized + "StringDictionary",
        "System.Dynamic.ExpandoObject",
    ];

    /// <summary>Base types whose derived types are all .NET's own, and so as safe to enumerate.</summary>
    public static HashSet<string> DerivedFromOnlyByPlatform { get; } = [FrozenSet, FrozenDictionary, Lookup];

    /// <summary>
    /// Collections that pass every call on to another, which may be the user's, with the field that holds it.
    /// </summary>
    public static Dictionary<string, string> Wrappers { get; } =
        new()
        {
            [ObjectModel + "Collection`1"] = "items",
            [ObjectModel + "ReadOnlyCollection`1"] = "list",
            [ObjectModel + "ReadOnlySet`1"] = "_set",
            [ObjectModel + "ReadOnlyDictionary`2"] = "m_dictionary",
            [ObjectModel + "ReadOnlyDictionary`2+KeyCollection"] = "_collection",
            [ObjectModel + "ReadOnlyDictionary`2+ValueCollection"] = "_collection",
            [Concurrent + "BlockingCollection`1"] = "_collection",
        };
}
