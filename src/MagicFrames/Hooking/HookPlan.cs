using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>An event's hooks bound to one site, ready to run.</summary>
internal sealed class HookPlan
{
    private readonly Step[] steps;
    private readonly int wrapperCount;
    private readonly StateNeeds stateNeeds;
    private readonly HookState? fedState;
    private readonly bool isPlain;

    public HookPlan(Hook[] hooks, FrameShape shape, IDictionary<string, object?> state)
    {
        steps = Array.ConvertAll(hooks, hook => new Step(
            hook,
            hook.Target,
            new Binder(hook.Function, shape, state, hook.IsWrapper).Bind()
        ));
        wrapperCount = hooks.Count(hook => hook.IsWrapper);
        stateNeeds = new StateNeeds(steps.Select(step => (step.Binding, step.Hook.IsWrapper)));
        fedState = stateNeeds.HasFeeds ? (HookState)state : null;
        isPlain =
            wrapperCount == 0 && stateNeeds.IsEmpty && fedState is null && !hooks.Any(hook => hook.Function.IsAsync);
        Frameless =
            isPlain && steps.All(step => step.Binding.Frameless is not null)
                ? steps
                    .Reverse()
                    .Aggregate(default(FramelessCall), (rest, step) =>
                        step.Binding.Frameless!.Before(rest, step.Target)
                    )
                : null;
    }

    public FramelessCall? Frameless { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Frame frame)
    {
        if (!isPlain)
        {
            Run(frame, results: null);
            return;
        }

        foreach (ref readonly var step in steps.AsSpan())
        {
            step.Binding.InvokeAndStore(step.Target, frame);
        }
    }

    public void Run(Frame frame, HookResults? results)
    {
        if (FirstAsync(from: 0) is { } hook)
        {
            throw new MagicException(
                $"{hook.Function.Name} is async, so the run of '{hook.Event}' at {frame.Site} cannot wait for it. Write 'await hooks.RunAsync(...)'."
            );
        }

        using var run = fedState?.BeginRun();
        stateNeeds.Check();
        RunFrom(0, frame, results);
    }

    public async Task RunAsync(Frame frame, HookResults? results)
    {
        var blocking = Array.FindIndex(steps, step => step.Hook is { IsWrapper: true, AwaitsNext: false });
        if (blocking >= 0 && FirstAsync(blocking + 1) is { } hook)
        {
            throw new MagicException(
                $"{steps[blocking].Hook.Function.Name} wraps '{hook.Event}' at {frame.Site} with 'Action next', which cannot wait for "
                    + $"{hook.Function.Name}, which is async. Take 'Func<Task> next' and await it."
            );
        }

        using var run = fedState?.BeginRun();
        stateNeeds.Check();
        await RunFromAsync(0, frame, results).ConfigureAwait(false);
    }

    private Hook? FirstAsync(int from)
    {
        foreach (var step in steps.AsSpan(from))
        {
            if (step.Hook.Function.IsAsync)
            {
                return step.Hook;
            }
        }

        return null;
    }

    private void RunFrom(int index, Frame frame, HookResults? results)
    {
        if (index < wrapperCount)
        {
            steps[index].Binding.Invoke(steps[index].Target, frame, NextAfter(index, frame, results));
            return;
        }

        // A wrapper may run the rest again, to retry; the last attempt's results count.
        results?.Clear();
        foreach (var (hook, target, binding) in steps.AsSpan(index))
        {
            if (results is null)
            {
                binding.InvokeAndStore(target, frame);
            }
            else if (!results.Add(binding.Invoke(target, frame, next: null), hook))
            {
                return;
            }
        }
    }

    private async Task RunFromAsync(int index, Frame frame, HookResults? results)
    {
        if (index < wrapperCount)
        {
            await steps[index]
                .Binding.InvokeAsync(steps[index].Target, frame, NextAfter(index, frame, results))
                .ConfigureAwait(false);
            return;
        }

        results?.Clear();
        for (; index < steps.Length; index++)
        {
            // The next hook must start on the caller's context, as the first did.
            var result = await steps[index]
                .Binding.InvokeAsync(steps[index].Target, frame, next: null)
                .ConfigureAwait(true);
            if (results?.Add(result, steps[index].Hook) == false)
            {
                return;
            }
        }
    }

    private Delegate NextAfter(int wrapper, Frame frame, HookResults? results) =>
        steps[wrapper].Hook.AwaitsNext
            ? new Func<Task>(new WrappedRun<Task>(() => RunFromAsync(wrapper + 1, frame, results)).Run)
            : new Action(
                new WrappedRun<bool>(() =>
                {
                    RunFrom(wrapper + 1, frame, results);
                    return true;
                }).RunForEffect
            );

    private readonly record struct Step(Hook Hook, object? Target, FunctionBinding Binding);
}
