namespace MagicFrames.Scoping;

/// <summary>The chain of dynamic bindings in this logical flow of control: what <see cref="DynamicVariable{T}"/> and <see cref="StackEnv"/> share.</summary>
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

    /// <summary>Leaves no mark where there is nothing to hide, so that setting and removing ever new names takes no more memory.</summary>
    public static ScopeBinding? Unbind(ScopeBinding? chain, ScopeKey key, BindingOwner owner)
    {
        var outer = WithoutReplaced(chain, key, owner);
        return owner.InheritsAnew || outer?.Find(key) is not null
            ? new(key, owner, outer, ScopeBinding.StampAfter(chain))
            : outer;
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

    /// <summary>A second binding of one key by one owner replaces the first, so that setting in a loop takes no more memory.</summary>
    private static ScopeBinding? WithoutReplaced(ScopeBinding? chain, ScopeKey key, BindingOwner owner) =>
        chain is not null && chain.Stamp >= owner.FirstStamp && chain.Find(key)?.Owner == owner
            ? Without(chain, owner, key)
            : chain;

    private static ScopeBinding? Without(ScopeBinding? chain, BindingOwner owner, ScopeKey? key)
    {
        List<ScopeBinding>? kept = null;
        var (rest, keptAboveRest) = (chain, 0);
        for (var binding = chain; binding is not null && binding.Stamp >= owner.FirstStamp; binding = binding.Outer)
        {
            if (binding.Owner == owner && (key is null || binding.Key == key))
            {
                (rest, keptAboveRest) = (binding.Outer, kept?.Count ?? 0);
            }
            else
            {
                (kept ??= []).Add(binding);
            }
        }

        for (var i = keptAboveRest - 1; i >= 0; i--)
        {
            var binding = kept![i];
            rest = binding.MoveOnto(WithoutReplaced(rest, binding.Key, binding.Owner), binding.Stamp);
        }

        return rest;
    }
}
