using MagicFrames.Rendering;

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
            verdicts[type] = verdict = (sought.IsAssignableFrom(type), MayHold(type, DeepestType));
        }

        return verdict;
    }

    /// <summary>Whether a place of this declared type can have, or hold, a sought object.</summary>
    public bool MayBeIn(Type declared) => MayBeIn(declared, DeepestType);

    private bool MayBeIn(Type declared, int depth)
    {
        declared = Nullable.GetUnderlyingType(declared) ?? declared;
        return declared.IsInterface
            || declared == typeof(object)
            || declared == typeof(ValueType)
            || declared == typeof(Array)
            || sought.IsAssignableFrom(declared)
            || declared.IsAssignableFrom(Nullable.GetUnderlyingType(sought) ?? sought)
            || (sought.IsInterface && !declared.IsSealed)
            || (IsVariant(declared) && (IsVariant(sought) || sought.IsInterface))
            || MayHold(declared, depth);
    }

    // These are sealed, yet a place of one such type can hold another.
    private static bool IsVariant(Type type) =>
        type.GetElementType() is { IsValueType: false, IsSealed: false }
        || (type.IsGenericType && type.IsSubclassOf(typeof(Delegate)));

    private bool MayHold(Type type, int depth)
    {
        var parts =
            Fields.IsPair(type) || Fields.IsTuple(type) ? type.GetGenericArguments()
            : type == typeof(System.Collections.DictionaryEntry) ? [typeof(object)]
            : Container.Of(type)?.ElementTypes ?? [];
        return Array.Exists(parts, part => depth == 0 || MayBeIn(part, depth - 1));
    }
}
