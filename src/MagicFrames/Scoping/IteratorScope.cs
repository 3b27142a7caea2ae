namespace MagicFrames.Scoping;

/// <summary>
/// Lifts an iterator's own bindings off the chain at each <c>yield</c>, and lays them on its consumer's when it goes
/// on.
/// </summary>
internal sealed class IteratorScope : BindingOwner
{
    // The iterator's own bindings while it is suspended, newest first.
    private readonly List<ScopeBinding> suspended = [];

    // Bindings with a higher stamp are the iterator's own; the rest are its consumer's.
    private long inheritedUpTo = DynamicScope.Current?.Stamp ?? 0;

    // The chain at the last yield, without and with the iterator's own bindings.
    private ScopeBinding? lastConsumerChain;
    private ScopeBinding? lastOwnChain;
    private bool isSuspended;

    public override bool MayInheritMore => true;

    public void Suspend()
    {
        var ownChain = DynamicScope.Current;
        var consumerChain = ownChain;
        suspended.Clear();
        while (consumerChain is not null && consumerChain.Stamp > inheritedUpTo)
        {
            suspended.Add(consumerChain);
            consumerChain = consumerChain.Outer;
        }

        lastConsumerChain = consumerChain;
        lastOwnChain = ownChain;
        isSuspended = true;
        if (consumerChain != ownChain)
        {
            DynamicScope.Current = consumerChain;
        }
    }

    public void Resume()
    {
        // The yielded expression threw, so the iterator never left.
        if (!isSuspended)
        {
            return;
        }

        var consumerChain = DynamicScope.Current;
        inheritedUpTo = consumerChain?.Stamp ?? 0;
        isSuspended = false;

        // Usually the consumer has changed nothing, and the old chain can be used again.
        var ownChain = consumerChain == lastConsumerChain ? lastOwnChain : CopySuspendedOnto(consumerChain);
        if (ownChain != consumerChain)
        {
            DynamicScope.Current = ownChain;
        }
    }

    public void End()
    {
        Suspend();
        suspended.Clear();
        lastConsumerChain = null;
        lastOwnChain = null;
    }

    private ScopeBinding? CopySuspendedOnto(ScopeBinding? chain)
    {
        for (var i = suspended.Count - 1; i >= 0; i--)
        {
            chain = suspended[i].MoveOnto(chain, ScopeBinding.StampAfter(chain));
        }

        return chain;
    }
}
