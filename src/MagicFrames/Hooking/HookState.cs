using System.Collections.Concurrent;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>
/// <see cref="Hooks.State"/>. All runs share it, but a run in which one hook feeds another reads back what it wrote
/// itself, so that it is never handed the result of a run on another thread.
/// </summary>
internal sealed class HookState(HookEvents events) : ConcurrentDictionary<string, object?>, IHookState
{
    private readonly AsyncLocal<RunValues?> current = new();

    object? IDictionary<string, object?>.this[string key]
    {
        get => TryRead(key, out var value) ? value : this[key];
        set
        {
            this[key] = value;
            for (var run = current.Value; run is not null; run = run.Outer)
            {
                run.Written?[key] = value;
            }
        }
    }

    public bool Expects(string name, MagicFunction giver) =>
        ContainsKey(name) || events.AllHooks().Any(hook => hook.Function != giver && hook.Takes(name));

    /// <summary>Begins a run that keeps its own copy of what it writes, until the result is disposed.</summary>
    public IDisposable BeginRun()
    {
        var outer = current.Value;

        // Skipping ended runs keeps the chain short when each run starts the next in a task.
        while (outer is { Written: null })
        {
            outer = outer.Outer;
        }

        var run = new RunValues(this, outer);
        current.Value = run;
        return run;
    }

    bool IDictionary<string, object?>.TryGetValue(string key, out object? value) => TryRead(key, out value);

    bool IDictionary<string, object?>.Remove(string key)
    {
        for (var run = current.Value; run is not null; run = run.Outer)
        {
            run.Written?.TryRemove(key, out _);
        }

        return TryRemove(key, out _);
    }

    void ICollection<KeyValuePair<string, object?>>.Clear()
    {
        for (var run = current.Value; run is not null; run = run.Outer)
        {
            run.Written?.Clear();
        }

        Clear();
    }

    private bool TryRead(string key, out object? value) =>
        (current.Value?.Written is { } written && written.TryGetValue(key, out value)) || TryGetValue(key, out value);

    private sealed class RunValues(HookState state, RunValues? outer) : IDisposable
    {
        /// <summary>The run whose hook started this one, and which sees its results too.</summary>
        public RunValues? Outer => outer;

        /// <summary>Null once the run has ended, for the tasks that outlive it.</summary>
        public ConcurrentDictionary<string, object?>? Written { get; private set; } =
            new(concurrencyLevel: 1, capacity: 3);

        public void Dispose()
        {
            Written = null;
            state.current.Value = outer;
        }
    }
}
