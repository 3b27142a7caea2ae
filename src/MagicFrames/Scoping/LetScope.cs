using MagicFrames.Basics;
using MagicFrames.Scoping;

namespace MagicFrames;

/// <summary>The values of one <c>Let</c>, in force until this is disposed. Disposing it again does nothing.</summary>
/// <remarks>
/// There is no "disposed" flag: whether the values are in force is a fact of each flow of control, so disposing in a
/// task cannot make the parent's own <see cref="Dispose"/> do nothing.
/// </remarks>
public readonly struct LetScope : IDisposable
{
    private readonly ScopeBinding? first;
    private readonly ContextChange change;

    /// <param name="first">The first binding, which owns itself and the rest.</param>
    /// <param name="chain">The chain with all of them on it.</param>
    internal LetScope(ScopeBinding first, ScopeBinding chain)
    {
        var before = ExecutionContext.Capture();
        DynamicScope.Current = chain;
        this.first = first;
        change = new ContextChange(before);
    }

    /// <summary>Ends the values.</summary>
    /// <exception cref="MagicException">A later <c>Let</c> is still in force.</exception>
    public void Dispose()
    {
        if (first is null)
        {
            return;
        }

        var isUndone = change.TryUndo();
        if (!isUndone)
        {
            Remove(first);
        }
    }

    private static void Remove(ScopeBinding first)
    {
        ScopeBinding? laterLet = null;
        var binding = DynamicScope.Current;
        while (binding is not null && binding.Stamp >= first.FirstStamp)
        {
            if (binding.Owner == first)
            {
                ThrowIfOutOfOrder(first, laterLet);
                DynamicScope.Remove(first);
                return;
            }

            // Only a Let's bindings are owned by a binding. Those of a Set may outlast this block.
            laterLet ??= binding.Owner as ScopeBinding;
            binding = binding.Outer;
        }
    }

    private static void ThrowIfOutOfOrder(ScopeBinding first, ScopeBinding? laterLet)
    {
        if (laterLet is not null)
        {
            throw new MagicException(
                $"Let of '{first.Key.Name}' was disposed out of order: "
                    + $"the later Let of '{laterLet.Key.Name}' is still in force. "
                    + "Dispose the later one first, as nested 'using' statements do."
            );
        }
    }
}
