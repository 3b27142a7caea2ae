namespace MagicFrames.MagicCalls;

/// <summary>
/// What a wrapper's <c>next</c> runs. The wrapper's <c>ref</c> parameters are copies, so they are stored before the
/// rest of the run and loaded again after it.
/// </summary>
internal abstract class WrappedRun
{
    private protected List<IRefParameterCopy>? Copies { get; private set; }

    public void Add(IRefParameterCopy copy)
    {
        Copies ??= [];
        Copies.Add(copy);
    }
}

internal sealed class WrappedRun<T>(Func<T> rest) : WrappedRun
{
    public void RunForEffect() => Run();

    public T Run()
    {
        if (Copies is not { } copies)
        {
            return rest();
        }

        copies.ForEach(static copy => copy.Store());
        try
        {
            var result = rest();
            copies.ForEach(static copy => copy.Load());
            return result;
        }
        catch (Exception)
        {
            // A 'finally' would run only after the wrapper's own exception filters.
            copies.ForEach(static copy => copy.Load());
            throw;
        }
    }
}
