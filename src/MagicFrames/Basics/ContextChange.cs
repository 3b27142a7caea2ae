namespace MagicFrames.Basics;

/// <summary>
/// One write to an <see cref="AsyncLocal{T}"/>, made just before this value. Putting the earlier context back undoes it
/// without the allocations of a second write, provided that nothing else has changed the context since.
/// </summary>
internal readonly struct ContextChange(ExecutionContext? before)
{
    private readonly ExecutionContext? after = ExecutionContext.Capture();

    public bool TryUndo()
    {
        if (before is null || after != ExecutionContext.Capture())
        {
            return false;
        }

        ExecutionContext.Restore(before);
        return true;
    }
}
