namespace MagicFrames.Basics;

/// <summary>
/// Undoes a write to an <see cref="AsyncLocal{T}"/>. Create it straight after the write, with the context from before.
/// Putting that context back allocates nothing, unlike a second write, but is right only if nothing else has changed.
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
