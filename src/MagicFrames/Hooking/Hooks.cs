using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Hooking;
using MagicFrames.MagicCalls;

namespace MagicFrames;

/// <summary>
/// Named events whose hooks take what they name: each parameter is filled from the variables at <see cref="Run"/>, then
/// from <see cref="State"/>, and results flow back the same way. Safe to run and to change from many threads.
/// </summary>
public sealed class Hooks
{
    private readonly HookEvents events = new();
    private readonly HookState state;
    private FramelessRuns framelessRuns;

    /// <summary>Creates a set of events with no hooks.</summary>
    public Hooks() => state = new HookState(events);

    /// <summary>Values that hooks share. A result that matches no variable is kept here, for later runs too.</summary>
    /// <remarks>When one hook feeds a later one, each run reads its own result, whatever other threads write.</remarks>
    public IDictionary<string, object?> State => state;

    /// <summary>Everything registered: by event, then wrappers before hooks, in running order.</summary>
    public IReadOnlyList<HookInfo> Registered => [.. events.All().SelectMany(hookEvent => hookEvent.Describe())];

    /// <summary>What is registered for an event that has never been run: usually a misspelt name.</summary>
    public IReadOnlyList<HookInfo> NeverRun =>
        [.. events.All().Where(hookEvent => !hookEvent.HasRun).SelectMany(hookEvent => hookEvent.Describe())];

    /// <summary>Registers a hook. Hooks run by <paramref name="order"/>, then in order of registration.</summary>
    /// <returns>Removes the hook when disposed.</returns>
    public IDisposable On(string name, Delegate hook, int order = 0) =>
        Register([new Hook(name, MagicFunction.Of(hook), hook, order, isWrapper: false)]);

    /// <summary>Registers an object's <see cref="HookAttribute">[Hook]</see> methods, in declaration order.</summary>
    /// <returns>Removes them when disposed.</returns>
    public IDisposable Add(object plugin) => Register(PluginHooks.Of(plugin));

    /// <inheritdoc cref="Add(object)"/>
    public IDisposable Add<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllMethods)] TPlugin>(
        TPlugin plugin
    )
        where TPlugin : class => Add((object)plugin);

    /// <summary>
    /// Registers a wrapper round an event's hooks and later wrappers. Its parameter <c>Action next</c>, or
    /// <c>Func&lt;Task&gt; next</c> for <see cref="RunAsync"/>, runs them; its other parameters bind as a hook's do.
    /// </summary>
    /// <returns>Removes the wrapper when disposed.</returns>
    public IDisposable Around(string name, Delegate wrapper, int order = 0) =>
        Register([new Hook(name, MagicFunction.Of(wrapper), wrapper, order, isWrapper: true)]);

    /// <summary>Runs an event's hooks on the caller's variables.</summary>
    /// <exception cref="MagicException">A hook cannot be bound, or is async. No hook has run.</exception>
    public void Run(string name, Frame caller = default) => PlanFor(name, caller)?.Run(caller);

    /// <summary>Runs an event's hooks, awaiting each in turn. Await it directly, so that its frame lasts.</summary>
    public Task RunAsync(string name, Frame caller = default) =>
        PlanFor(name, caller)?.RunAsync(caller, results: null) ?? Task.CompletedTask;

    /// <summary>Runs an event's hooks and gives their non-null return values.</summary>
    public IReadOnlyList<T> Collect<T>(string name, Frame caller = default) =>
        Gather<T>(name, caller, firstOnly: false);

    /// <summary>Runs an event's hooks until one returns a non-null value. Gives that, else <c>default</c>.</summary>
    public T? First<T>(string name, Frame caller = default) =>
        Gather<T>(name, caller, firstOnly: true).FirstOrDefault();

    /// <summary>As <see cref="Collect"/>, awaiting each hook in turn.</summary>
    public async Task<IReadOnlyList<T>> CollectAsync<T>(string name, Frame caller = default) =>
        await GatherAsync<T>(name, caller, firstOnly: false).ConfigureAwait(false);

    /// <summary>As <see cref="First"/>, awaiting each hook in turn.</summary>
    public async Task<T?> FirstAsync<T>(string name, Frame caller = default) =>
        (await GatherAsync<T>(name, caller, firstOnly: true).ConfigureAwait(false)).FirstOrDefault();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FramelessCall? FramelessAt(string name, Site site) =>
        framelessRuns.Known(name, site) ?? framelessRuns.Find(events, name, site);

    /// <summary>Null when the event has no hook.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HookPlan? PlanFor(string name, Frame caller)
    {
        var shape = caller.Shape;
        return events.Start(name)?.PlanFor(shape, state);
    }

    private List<T> Gather<T>(string name, Frame caller, bool firstOnly)
    {
        var results = new HookResults<T>(firstOnly);
        PlanFor(name, caller)?.Run(caller, results);
        return results.Values;
    }

    private async Task<List<T>> GatherAsync<T>(string name, Frame caller, bool firstOnly)
    {
        var results = new HookResults<T>(firstOnly);
        await (PlanFor(name, caller)?.RunAsync(caller, results) ?? Task.CompletedTask).ConfigureAwait(false);
        return results.Values;
    }

    private Registration Register(Hook[] hooks)
    {
        Change(hooks, Enumerable.Concat);
        return new Registration(this, hooks);
    }

    private void Change(Hook[] hooks, Func<IEnumerable<Hook>, IEnumerable<Hook>, IEnumerable<Hook>> combine)
    {
        lock (events)
        {
            foreach (var group in hooks.GroupBy(hook => hook.Event))
            {
                events.Named(group.Key).Change(current => combine(current, group));
            }

            framelessRuns = default;
        }
    }

    private sealed class Registration(Hooks owner, Hook[] hooks) : IDisposable
    {
        public void Dispose() => owner.Change(hooks, Enumerable.Except);
    }
}
