using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Scoping;

namespace MagicFrames;

/// <summary>
/// A variable whose value reaches everything called from where it was set, across <c>await</c>, tasks and threads, and
/// never flows back to a caller or sideways to another task.
/// </summary>
public sealed class DynamicVariable<T>
{
    private readonly ScopeKey key;
    private readonly bool hasDefault;
    private readonly T defaultValue;

    /// <summary>Creates a variable that throws when it is read while unset.</summary>
    /// <param name="name">Used in messages only; it is no <see cref="StackEnv"/> name.</param>
    public DynamicVariable(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        key = ScopeKey.ForVariable(name);
        defaultValue = default!;
    }

    /// <summary>Creates a variable that reads as <paramref name="defaultValue"/> while unset.</summary>
    public DynamicVariable(string name, T defaultValue)
        : this(name)
    {
        hasDefault = true;
        this.defaultValue = defaultValue;
    }

    /// <summary>The name given to the constructor.</summary>
    public string Name => key.Name;

    /// <summary>The value in force, else the default.</summary>
    /// <exception cref="MagicException">The variable is unset and has no default.</exception>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (DynamicScope.Current?.Find(key) is ScopeBinding<T> binding)
            {
                return binding.Value;
            }

            return hasDefault ? defaultValue : throw NoValue();
        }
    }

    /// <summary>Whether <see cref="Value"/> can be read: the variable is set, or has a default.</summary>
    public bool HasValue => hasDefault || DynamicScope.Current?.Find(key) is ScopeBinding<T>;

    /// <summary>Sets the value until the result is disposed.</summary>
    /// <param name="value">The value.</param>
    /// <param name="activation">
    /// Filled in by the build when the caller is an iterator, to hide the value from its consumer.
    /// </param>
    public LetScope Let(T value, [IteratorsOnly] Activation activation = default)
    {
        var outer = DynamicScope.Current;
        var binding = new ScopeBinding<T>(key, value, owner: null, outer, ScopeBinding.StampAfter(outer));
        return new LetScope(binding, binding);
    }

    /// <summary>Sets the value until the calling method returns or throws.</summary>
    public void Set(T value, Activation activation = default) =>
        DynamicScope.Current = DynamicScope.Bind(DynamicScope.Current, key, value, activation.Running.Bindings);

    /// <summary>Hides any value, leaving the default, until the calling method returns or throws.</summary>
    public void Unset(Activation activation = default) =>
        DynamicScope.Current = DynamicScope.Unbind(DynamicScope.Current, key, activation.Running.Bindings);

    /// <summary>The variable's name.</summary>
    public override string ToString() => Name;

    private MagicException NoValue() =>
        new(
            $"The dynamic variable '{Name}' is not set here. "
                + "Call Let or Set further up, give it a default, or test HasValue first."
        );
}
