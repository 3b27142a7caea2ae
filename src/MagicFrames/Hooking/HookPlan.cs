using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>An event's hooks bound to one site, ready to run.</summary>
internal sealed class HookPlan
{
    private readonly Step[] steps;
    private readonly Step[] stepsToCheck;
    private readonly int wrapperCount;
    private readonly StateNeeds stateNeeds;

    /// <summary>
    /// Set when a hook reads what an earlier one put in State, so that each run needs its own view of it.
    /// </summary>
    private readonly HookState? statePerRun;

    /// <summary>Whether a run is only a call of each hook in turn.</summary>
    private readonly bool isPlain;

    public HookPlan(Hook[] hooks, FrameShape shape, HookState state)
    {
        steps = Array.ConvertAll(hooks, hook => Step.Bind(hook, shape, state));
        wrapperCount = hooks.Count(hook => hook.IsWrapper);
        stateNeeds = new StateNeeds(steps.Select(step => (step.Binding, step.Hook.IsWrapper)));
        statePerRun = stateNeeds.HasFeeds ? state : null;
        stepsToCheck = Array.FindAll(steps, step => step.Binding.NeedsCheck);
        var needsChecks = !stateNeeds.IsEmpty || stepsToCheck.Length > 0;
        isPlain = wrapperCount == 0 && !needsChecks && !stateNeeds.HasFeeds && FirstAsync(from: 0) is null;
        Frameless = isPlain ? ChainFramelessCalls() : null;
    }

    /// <summary>Runs the hooks on variables that stay on the stack; null when any hook needs the frame.</summary>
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
                $"{hook.Function.Name} is async, so the run of '{hook.Event}' at {frame.Site} cannot wait for it. "
                    + "Write 'await hooks.RunAsync(...)'."
            );
        }

        using var run = statePerRun?.BeginRun();
        Check(frame, results);
        RunFrom(0, frame, results);
    }

    public async Task RunAsync(Frame frame, HookResults? results)
    {
        var blocking = Array.FindIndex(steps, step => step.Hook is { IsWrapper: true, AwaitsNext: false });
        if (blocking >= 0 && FirstAsync(blocking + 1) is { } hook)
        {
            throw new MagicException(
                $"{steps[blocking].Hook.Function.Name} wraps '{hook.Event}' at {frame.Site} with 'Action next', "
                    + $"which cannot wait for {hook.Function.Name}, which is async. "
                    + "Take 'Func<Task> next' and await it."
            );
        }

        using var run = statePerRun?.BeginRun();
        Check(frame, results);
        await RunFromAsync(0, frame, results).ConfigureAwait(false);
    }

    /// <summary>Finds, before any hook runs, the mistakes that can differ from run to run.</summary>
    private void Check(Frame frame, HookResults? results)
    {
        stateNeeds.Check();
        foreach (var step in stepsToCheck)
        {
            step.Binding.Check(frame, step.Hook.IsWrapper ? null : results?.Type);
        }
    }

    private FramelessCall? ChainFramelessCalls()
    {
        FramelessCall? rest = null;
        foreach (var step in steps.Reverse())
        {
            if (step.Binding.Frameless is not { } call)
            {
                return null;
            }

            rest = call.Before(rest, step.Target);
        }

        return rest;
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
            else
            {
                results.Add(binding.Invoke(target, frame, next: null, results.Type), hook);
                if (results.IsComplete)
                {
                    return;
                }
            }
        }
    }

    private async Task RunFromAsync(int index, Frame frame, HookResults? results)
    {
        if (index < wrapperCount)
        {
            var wrapper = steps[index];
            var next = NextAfter(index, frame, results);
            await wrapper.Binding.InvokeAsync(wrapper.Target, frame, next).ConfigureAwait(false);
            return;
        }

        results?.Clear();
        for (; index < steps.Length; index++)
        {
            var (hook, target, binding) = steps[index];

            // The next hook must start on the caller's context, as the first did.
            var result = await binding.InvokeAsync(target, frame, next: null, results?.Type).ConfigureAwait(true);
            results?.Add(result, hook);
            if (results is { IsComplete: true })
            {
                return;
            }
        }
    }

    /// <summary>The <c>next</c> of a wrapper, which runs the steps after it.</summary>
    private Delegate NextAfter(int wrapper, Frame frame, HookResults? results)
    {
        if (steps[wrapper].Hook.AwaitsNext)
        {
            var awaited = new WrappedRun<Task>(() => RunFromAsync(wrapper + 1, frame, results));
            return new Func<Task>(awaited.Run);
        }

        var blocking = new WrappedRun<bool>(() =>
        {
            RunFrom(wrapper + 1, frame, results);
            return true;
        });
        return new Action(blocking.RunForEffect);
    }

    /// <summary>The hook's target is copied here, which saves a load at each call.</summary>
    private readonly record struct Step(Hook Hook, object? Target, FunctionBinding Binding)
    {
        public static Step Bind(Hook hook, FrameShape shape, HookState state)
        {
            var binder = new Binder(hook.Function, shape) { State = state, IsWrapper = hook.IsWrapper };
            return new Step(hook, hook.Target, binder.Bind());
        }
    }
}
