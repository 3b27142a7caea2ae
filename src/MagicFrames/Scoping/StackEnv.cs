using System.Diagnostics.CodeAnalysis;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Scoping;
using MagicFrames.Shared;

namespace MagicFrames;

/// <summary>
/// Dynamic variables by name, scoped like a process's environment: callees inherit the values, and never change what
/// their caller sees.
/// </summary>
public static class StackEnv
{
    /// <summary>A copy of the names and values in force.</summary>
    public static IReadOnlyDictionary<string, object?> Items =>
        Named().ToDictionary(binding => binding.Key.Name, binding => binding.BoxedValue);

    /// <summary>Sets a name until the calling method returns or throws.</summary>
    public static void Set<T>(string name, T value, Activation activation = default) =>
        DynamicScope.Current = DynamicScope.Bind(DynamicScope.Current, KeyOf(name), value, activation.Running.Bindings);

    /// <summary>
    /// Sets each property of an object, or entry of a dictionary, until the calling method returns or throws.
    /// </summary>
    public static void SetAll(object values, Activation activation = default) =>
        DynamicScope.Current = BindAll(DynamicScope.Current, NamedValues.Of(values), activation.Running.Bindings);

    /// <inheritdoc cref="SetAll(object, Activation)"/>
    public static void SetAll<[DynamicallyAccessedMembers(NamedValues.Members)] TValues>(
        TValues values,
        Activation activation = default
    )
        where TValues : class => SetAll((object)values, activation);

    /// <summary>Sets each property of an object, or entry of a dictionary, until the result is disposed.</summary>
    /// <param name="values">The names and values, as in <c>new { a = 1 }</c>.</param>
    /// <param name="activation">
    /// Filled in by the build when the caller is an iterator, to hide the values from its consumer.
    /// </param>
    public static LetScope Let(object values, [IteratorsOnly] Activation activation = default)
    {
        var pairs = NamedValues.Of(values);
        if (pairs.Length == 0)
        {
            return default;
        }

        var (name, value) = pairs[0];
        var outer = DynamicScope.Current;
        var first = new ScopeBinding<object?>(KeyOf(name), value, owner: null, outer, ScopeBinding.StampAfter(outer));
        var chain = BindAll(first, pairs.AsSpan(1), owner: first);
        return new LetScope(first, chain!);
    }

    /// <inheritdoc cref="Let(object, Activation)"/>
    public static LetScope Let<[DynamicallyAccessedMembers(NamedValues.Members)] TValues>(
        TValues values,
        [IteratorsOnly] Activation activation = default
    )
        where TValues : class => Let((object)values, activation);

    /// <summary>Reads a name, with C#'s implicit conversions.</summary>
    /// <exception cref="MagicException">
    /// The name is not set, or its value is not a <typeparamref name="T"/>.
    /// </exception>
    public static T Get<T>(string name)
    {
        if (TryGet<T>(name, out var value))
        {
            return value;
        }

        var items = Items;
        if (items.TryGetValue(name, out var other))
        {
            throw new MagicException(
                $"StackEnv's '{name}' is {TypeNames.OfValue(other)}, "
                    + $"which does not convert implicitly to {TypeNames.Of(typeof(T))}."
            );
        }

        throw new MagicException(
            $"StackEnv has no '{name}' here.{Spelling.Suggestion(name, items.Keys)} "
                + "Set it further up, or test Contains first."
        );
    }

    /// <summary>Reads a name; false when it is not set or its value is not a <typeparamref name="T"/>.</summary>
    public static bool TryGet<T>(string name, [MaybeNullWhen(false)] out T value)
    {
        var binding = Find(name);
        if (binding is ScopeBinding<T> typed)
        {
            value = typed.Value;
            return true;
        }

        value = default;
        return binding is { HasValue: true } && Conversions.TryConvert(binding.BoxedValue, out value);
    }

    /// <summary>Whether a name is set.</summary>
    public static bool Contains(string name) => Find(name) is { HasValue: true };

    /// <summary>Hides a name until the calling method returns or throws.</summary>
    public static void Remove(string name, Activation activation = default) =>
        DynamicScope.Current = DynamicScope.Unbind(DynamicScope.Current, KeyOf(name), activation.Running.Bindings);

    /// <summary>
    /// Hides every name now set until the calling method returns or throws. Typed variables are left alone.
    /// </summary>
    public static void Clear(Activation activation = default)
    {
        var owner = activation.Running.Bindings;
        var chain = DynamicScope.Current;
        foreach (var binding in Named())
        {
            chain = DynamicScope.Unbind(chain, binding.Key, owner);
        }

        DynamicScope.Current = chain;
    }

    private static ScopeKey KeyOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return ScopeKey.ForName(name);
    }

    private static ScopeBinding? Find(string name)
    {
        var key = KeyOf(name);
        return DynamicScope.Current?.Find(key);
    }

    private static IEnumerable<ScopeBinding> Named() =>
        (DynamicScope.Current?.Visible() ?? [])
            .Where(binding => binding is { HasValue: true, Key.IsName: true })
            .OrderBy(binding => binding.Stamp);

    private static ScopeBinding? BindAll(
        ScopeBinding? chain,
        ReadOnlySpan<KeyValuePair<string, object?>> pairs,
        BindingOwner owner
    )
    {
        foreach (var (name, value) in pairs)
        {
            chain = DynamicScope.Bind(chain, KeyOf(name), value, owner);
        }

        return chain;
    }
}
