using MagicFrames.Reading;

namespace MagicFrames.Finding;

/// <summary>What types alone say about where a sought type can be.</summary>
internal sealed class SearchTarget(Type sought)
{
    // A type can hold itself (class Tree : List<Tree>), so the reasoning stops somewhere and says "maybe".
    private const int DeepestType = 6;

    private readonly Dictionary<Type, (bool IsMatch, bool IsWorthOpening)> verdicts = [];

    /// <summary>Whether an object of exactly this type is sought, and whether it may hold one that is.</summary>
    public (bool IsMatch, bool IsWorthOpening) Judge(Type type)
    {
        if (!verdicts.TryGetValue(type, out var verdict))
        {
            verdict = (sought.IsAssignableFrom(type), MayHold(type, DeepestType));
            verdicts[type] = verdict;
        }

        return verdict;
    }

    /// <summary>Whether a place of this declared type can have, or hold, a sought object.</summary>
    public bool MayBeIn(Type declared) => MayBeIn(declared, DeepestType);

    private bool MayBeIn(Type declared, int depth)
    {
        declared = Nullable.GetUnderlyingType(declared) ?? declared;
        return SaysNothing(declared) || MayBeSought(declared) || MayHold(declared, depth);
    }

    // A place of such a type can have any collection in it.
    private static bool SaysNothing(Type declared) =>
        declared.IsInterface
        || declared == typeof(object)
        || declared == typeof(ValueType)
        || declared == typeof(Array);

    private bool MayBeSought(Type declared)
    {
        var plainSought = Nullable.GetUnderlyingType(sought) ?? sought;
        var areRelated = sought.IsAssignableFrom(declared) || declared.IsAssignableFrom(plainSought);
        var subclassMayImplement = sought.IsInterface && !declared.IsSealed;
        var variantMayMatch = IsVariant(declared) && (IsVariant(sought) || sought.IsInterface);
        return areRelated || subclassMayImplement || variantMayMatch;
    }

    // These are sealed, yet a place of one such type can hold another.
    private static bool IsVariant(Type type) =>
        type.GetElementType() is { IsValueType: false, IsSealed: false }
        || (type.IsGenericType && type.IsSubclassOf(typeof(Delegate)));

    private bool MayHold(Type type, int depth) =>
        Array.Exists(ItemTypesOf(type), item => depth == 0 || MayBeIn(item, depth - 1));

    private static Type[] ItemTypesOf(Type type)
    {
        if (Fields.IsPair(type) || Fields.IsTuple(type))
        {
            return type.GetGenericArguments();
        }

        if (type == typeof(System.Collections.DictionaryEntry))
        {
            return [typeof(object)];
        }

        return Container.Of(type)?.ElementTypes ?? [];
    }
}
