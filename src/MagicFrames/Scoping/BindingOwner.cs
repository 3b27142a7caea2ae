namespace MagicFrames.Scoping;

/// <summary>
/// Decides when bindings end. It is the run of a method, or the first binding of a <c>Let</c>, which stands for the
/// whole block.
/// </summary>
/// <param name="firstStamp">The stamp of its first binding, where that is known already.</param>
internal class BindingOwner(long firstStamp = long.MaxValue)
{
    private long firstStamp = firstStamp;

    /// <summary>No binding of this owner has a lower stamp, so a search for them can stop there.</summary>
    public long FirstStamp => Volatile.Read(ref firstStamp);

    /// <summary>True for an iterator: at each step it inherits the values of whoever advances it.</summary>
    public virtual bool MayInheritMore => false;

    /// <summary>Lowers <see cref="FirstStamp"/> to cover a new binding. Several tasks may do so at once.</summary>
    public void Include(long stamp)
    {
        var known = FirstStamp;
        while (stamp < known)
        {
            Interlocked.CompareExchange(ref firstStamp, stamp, known);
            known = FirstStamp;
        }
    }
}
