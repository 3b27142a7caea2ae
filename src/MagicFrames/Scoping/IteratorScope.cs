namespace MagicFrames.Scoping;

/// <summary>Lifts an iterator's own bindings off the chain at each <c>yield</c>, and lays them on its consumer's when it goes on.</summary>
internal sealed class IteratorScope : BindingOwner
{
    private readonly List<ScopeBinding> suspended = [];
    private long inheritedUpTo = DynamicScope.Current?.Stamp ?? 0;
    private (ScopeBinding? Consumer, ScopeBinding? Own) last;
    private bool isSuspended;

    public override bool InheritsAnew => true;

    public void Suspend()
    {
        var own = DynamicScope.Current;
        var consumer = own;
        suspended.Clear();
        for (; consumer is not null && consumer.Stamp > inheritedUpTo; consumer = consumer.Outer)
        {
            suspended.Add(consumer);
        }

        (last, isSuspended) = ((consumer, own), true);
        if (consumer != own)
        {
            DynamicScope.Current = consumer;
        }
    }

    public void Resume()
    {
        // The yielded expression threw, so the iterator never left.
        if (!isSuspended)
        {
            return;
        }

        var consumer = DynamicScope.Current;
        (inheritedUpTo, isSuspended) = (consumer?.Stamp ?? 0, false);
        var chain = consumer;
        if (consumer == last.Consumer)
        {
            chain = last.Own;
        }
        else
        {
            for (var i = suspended.Count - 1; i >= 0; i--)
            {
                chain = suspended[i].MoveOnto(chain, ScopeBinding.StampAfter(chain));
            }
        }

        if (chain != consumer)
        {
            DynamicScope.Current = chain;
        }
    }

    public void End()
    {
        Suspend();
        suspended.Clear();
        last = default;
    }
}
