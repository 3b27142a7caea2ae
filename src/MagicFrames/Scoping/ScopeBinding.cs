using System.Runtime.CompilerServices;

namespace MagicFrames.Scoping;

/// <summary>What a binding is for: a <see cref="DynamicVariable{T}"/> by its number, or a <see cref="StackEnv"/> name.</summary>
internal readonly record struct ScopeKey(int Hash, string Name)
{
    private static int lastVariable;

    public static ScopeKey ForVariable(string name) =>
        new(Interlocked.Increment(ref lastVariable) & int.MaxValue, name);

    public static ScopeKey ForName(string name) => new(name.GetHashCode(StringComparison.Ordinal) | int.MinValue, name);

    /// <summary>Only names have negative hashes.</summary>
    public bool IsName => Hash < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(ScopeKey other) => Hash == other.Hash && (!other.IsName || Name == other.Name);

    public override int GetHashCode() => Hash;
}

/// <summary>What ends a binding: the run of a method, or the first binding of a <c>Let</c>, which stands for its block.</summary>
/// <param name="firstStamp">The stamp of its first binding, where that is known already.</param>
internal class BindingOwner(long firstStamp = long.MaxValue)
{
    private long firstStamp = firstStamp;

    /// <summary>No binding of this owner has a lower stamp, so a search for them can stop there.</summary>
    public long FirstStamp => Volatile.Read(ref firstStamp);

    /// <summary>True for an iterator, which sees the values of whoever advances it.</summary>
    public virtual bool InheritsAnew => false;

    public void Note(long stamp)
    {
        for (var known = FirstStamp; stamp < known; known = FirstStamp)
        {
            Interlocked.CompareExchange(ref firstStamp, stamp, known);
        }
    }
}

/// <summary>
/// One dynamic binding, and through <see cref="Outer"/> all that were in force when it was made. Immutable, so tasks can
/// share a chain. A read never walks it: <see cref="Others"/> has the newest binding of every other key.
/// </summary>
internal class ScopeBinding : BindingOwner
{
    private readonly BindingOwner? owner;

    /// <summary>With no owner, the binding is the first of a <c>Let</c>, and owns itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScopeBinding(ScopeKey key, BindingOwner? owner, ScopeBinding? outer, long stamp)
        : base(stamp)
    {
        (Key, Stamp) = (key, stamp);

        // Storing a reference costs a write barrier even when it is null.
        if (owner is not null)
        {
            (this.owner = owner).Note(stamp);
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

    /// <summary>Grows along a chain.</summary>
    public long Stamp { get; }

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

    public virtual ScopeBinding MoveOnto(ScopeBinding? outer, long stamp) => new(Key, Owner, outer, stamp);
}

internal sealed class ScopeBinding<T>(ScopeKey key, T value, BindingOwner? owner, ScopeBinding? outer, long stamp)
    : ScopeBinding(key, owner, outer, stamp)
{
    public T Value => value;

    public override bool HasValue => true;

    public override object? BoxedValue => value;

    public override ScopeBinding MoveOnto(ScopeBinding? outer, long stamp) =>
        new ScopeBinding<T>(Key, value, Owner, outer, stamp);
}
