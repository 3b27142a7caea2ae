using MagicFrames.CompilerServices;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>What a wrapper's <c>next</c> runs: the rest of the run, with the wrapper's <c>ref</c> parameters kept up to date.</summary>
internal abstract class WrappedRun
{
    private protected List<IRefParameterCopy>? Lent { get; private set; }

    public void Add(IRefParameterCopy variable) => (Lent ??= []).Add(variable);
}

internal sealed class WrappedRun<T>(Func<T> rest) : WrappedRun
{
    public void RunForEffect() => Run();

    public T Run()
    {
        if (Lent is not { } lent)
        {
            return rest();
        }

        lent.ForEach(static variable => variable.Store());
        try
        {
            var result = rest();
            lent.ForEach(static variable => variable.Load());
            return result;
        }
        catch (Exception)
        {
            // A 'finally' would run only after the wrapper's own exception filters.
            lent.ForEach(static variable => variable.Load());
            throw;
        }
    }
}
