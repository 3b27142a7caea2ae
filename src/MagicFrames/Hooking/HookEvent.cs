namespace MagicFrames.Hooking;

/// <summary>One event, and the hooks that it has now.</summary>
internal sealed class HookEvent
{
    private volatile HookSet? current;

    public bool HasRun { get; set; }

    public HookSet? Current => current;

    /// <summary>The caller holds the lock on its <see cref="HookEvents"/>.</summary>
    public void Change(Func<IEnumerable<Hook>, IEnumerable<Hook>> change)
    {
        Hook[] hooks = [.. change(current?.Hooks ?? []).OrderBy(hook => !hook.IsWrapper).ThenBy(hook => hook.Order)];
        current = hooks.Length == 0 ? null : new HookSet(hooks);
    }

    public IEnumerable<HookInfo> Describe() =>
        (current?.Hooks ?? []).Select(hook => new HookInfo(hook.Event, hook.Function.Name, hook.Order, hook.IsWrapper));
}
