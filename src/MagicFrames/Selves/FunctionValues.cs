using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MagicFrames.Selves;

/// <summary>The values kept on the functions of one target object. They are collected with that object.</summary>
internal sealed class FunctionValues
{
    private static readonly object NoTarget = new();
    private static readonly ConditionalWeakTable<object, FunctionValues> ByTarget = [];

    private readonly ConcurrentDictionary<object, ConcurrentDictionary<string, object?>> byFunction = new();

    public static IDictionary<string, object?> Of(object? target, object functionKey)
    {
        var ofTarget = ByTarget.GetValue(target ?? NoTarget, static _ => new FunctionValues());
        return ofTarget.byFunction.GetOrAdd(functionKey, static _ => new());
    }

    /// <summary>Each instantiation of a generic function is a function of its own.</summary>
    public static object KeyOf(string id, IEnumerable<Type> typeArguments)
    {
        // Nested pairs compare by their contents, which an array would not.
        object key = id;
        foreach (var argument in typeArguments)
        {
            key = (key, argument);
        }

        return key;
    }

    public static object KeyOf(string id, Delegate function)
    {
        var ofType = function.Method.DeclaringType?.GetGenericArguments() ?? [];
        return KeyOf(id, [.. ofType, .. function.Method.GetGenericArguments()]);
    }
}
