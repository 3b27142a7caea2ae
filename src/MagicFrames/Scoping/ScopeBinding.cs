using System.Runtime.CompilerServices;

namespace MagicFrames.Scoping;

/// <summary>
/// One dynamic binding, and through <see cref="Outer"/> all that were in force when it was made. Immutable, so tasks
/// can share a chain. A read never walks it: <see cref="Others"/> has the newest binding of every other key.
/// </summary>
internal class ScopeBinding : BindingOwner
{
    private readonly BindingOwner? owner;

    /// <summary>With no owner, the binding is the first of a <c>Let</c>, and owns itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScopeBinding(ScopeKey key, BindingOwner? owner, ScopeBinding? outer, long stamp)
        : base(stamp)
    {
        Key = key;
        Stamp = stamp;

        // Storing a reference costs a write barrier even when it is null.
        if (owner is not null)
        {
            this.owner = owner;
            owner.Include(stamp);
        }

        if (outer is not null)
        {
            Outer = outer;
            Others = outer.Key == key ? outer.Others : BindingTable.With(outer.Others, outer);
        }
    }

    public ScopeKey Key { get; }

    public BindingOwner Owner => owner ?? this;

    public ScopeBinding? Outer { get; }

    /// <summary>The binding's age: an inner binding has a higher stamp than every outer one.</summary>
    public long Stamp { get; }

    /// <summary>The newest binding of each key among the outer ones.</summary>
    public TableEntry[]? Others { get; }

    /// <summary>False for this base class, which binds its key to "unset".</summary>
    public virtual bool HasValue => false;

    public virtual object? BoxedValue => null;

    public static long StampAfter(ScopeBinding? outer) => outer is null ? 1 : outer.Stamp + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScopeBinding? Find(ScopeKey key) => Key == key ? this : BindingTable.Find(Others, key);

    /// <summary>The newest binding of each key.</summary>
    public IEnumerable<ScopeBinding> Visible() =>
        BindingTable.All(Others).Where(other => other.Key != Key).Append(this);

    /// <summary>A copy of this binding on top of another chain.</summary>
    public virtual ScopeBinding MoveOnto(ScopeBinding? outer, long stamp) => new(Key, Owner, outer, stamp);
}

/// <summary>A binding that has a value.</summary>
internal sealed class ScopeBinding<T>(ScopeKey key, T value, BindingOwner? owner, ScopeBinding? outer, long stamp)
    : ScopeBinding(key, owner, outer, stamp)
{
    public T Value => value;

    public override bool HasValue => true;

    public override object? BoxedValue => value;

    public override ScopeBinding MoveOnto(ScopeBinding? outer, long stamp) =>
        new ScopeBinding<T>(Key, value, Owner, outer, stamp);
}
