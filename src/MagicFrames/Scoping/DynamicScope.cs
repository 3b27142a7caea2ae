namespace MagicFrames.Scoping;

/// <summary>
/// The chain of dynamic bindings in this logical flow of control: what <see cref="DynamicVariable{T}"/> and
/// <see cref="StackEnv"/> share.
/// </summary>
internal static class DynamicScope
{
    private static readonly AsyncLocal<ScopeBinding?> Flow = new();

    public static ScopeBinding? Current
    {
        get => Flow.Value;
        set => Flow.Value = value;
    }

    public static ScopeBinding Bind<T>(ScopeBinding? chain, ScopeKey key, T value, BindingOwner owner)
    {
        var outer = WithoutReplaced(chain, key, owner);
        return new ScopeBinding<T>(key, value, owner, outer, ScopeBinding.StampAfter(chain));
    }

    /// <summary>Hides a key's value behind a binding that has none.</summary>
    public static ScopeBinding? Unbind(ScopeBinding? chain, ScopeKey key, BindingOwner owner)
    {
        var outer = WithoutReplaced(chain, key, owner);

        // With nothing to hide, nothing is added. Otherwise a loop that sets and removes new names would grow the
        // chain.
        if (!owner.MayInheritMore && outer?.Find(key) is null)
        {
            return outer;
        }

        return new ScopeBinding(key, owner, outer, ScopeBinding.StampAfter(chain));
    }

    /// <summary>Takes an owner's bindings out of the chain. Those made after them stay in force.</summary>
    public static void Remove(BindingOwner owner)
    {
        var chain = Current;
        var rest = Without(chain, owner, key: null);
        if (rest != chain)
        {
            Current = rest;
        }
    }

    /// <summary>
    /// A second binding of one key by one owner replaces the first, so that setting in a loop takes no more memory.
    /// </summary>
    private static ScopeBinding? WithoutReplaced(ScopeBinding? chain, ScopeKey key, BindingOwner owner)
    {
        var isReplacement = chain is not null && chain.Stamp >= owner.FirstStamp && chain.Find(key)?.Owner == owner;
        return isReplacement ? Without(chain, owner, key) : chain;
    }

    /// <summary>
    /// The chain without an owner's bindings of one key, or of all keys. A chain is immutable, so its part below the
    /// oldest of those is reused, and the bindings that stay above that are copied.
    /// </summary>
    private static ScopeBinding? Without(ScopeBinding? chain, BindingOwner owner, ScopeKey? key)
    {
        List<ScopeBinding>? kept = null;
        var rest = chain;
        var countToCopy = 0;
        for (var binding = chain; binding is not null && binding.Stamp >= owner.FirstStamp; binding = binding.Outer)
        {
            if (binding.Owner == owner && (key is null || binding.Key == key))
            {
                rest = binding.Outer;
                countToCopy = kept?.Count ?? 0;
            }
            else
            {
                kept ??= [];
                kept.Add(binding);
            }
        }

        for (var i = countToCopy - 1; i >= 0; i--)
        {
            var binding = kept![i];
            var outer = WithoutReplaced(rest, binding.Key, binding.Owner);
            rest = binding.MoveOnto(outer, binding.Stamp);
        }

        return rest;
    }
}
