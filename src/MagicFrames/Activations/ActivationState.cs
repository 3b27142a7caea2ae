using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Scoping;

namespace MagicFrames.CompilerServices;

/// <summary>
/// One run of a method. Rewritten code makes it on first need, and calls <see cref="Exit"/> from a <c>finally</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ActivationState
{
    private Stack<Action>? exitActions;
    private List<object>? instances;
    private BindingOwner? bindings;
    private IteratorScope? iterator;
    private bool isEndless;
    private volatile bool hasEnded;

    internal bool HasEnded => hasEnded;

    /// <summary>Owns the dynamic bindings that last until this run ends.</summary>
    internal BindingOwner Bindings
    {
        get
        {
            if (isEndless)
            {
                throw NoEnd();
            }

            return iterator ?? LazyInitializer.EnsureInitialized(ref bindings, static () => new BindingOwner());
        }
    }

    /// <summary>The value for an <see cref="Activation"/> parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Activation Of(ref ActivationState? state) => new(state ??= new ActivationState());

    /// <summary>Begins a run inside an expression, where there is no statement to declare it in.</summary>
    public static Activation Begin(out ActivationState state)
    {
        state = new ActivationState();
        return new Activation(state);
    }

    /// <summary>The run of a primary or implicit constructor, which has no body at whose end it could exit.</summary>
    public static Activation Endless() => new(new ActivationState { isEndless = true });

    /// <summary>Begins the run of an iterator, which must know the dynamic bindings that it started with.</summary>
    public static ActivationState ForIterator() => new() { iterator = new IteratorScope() };

    /// <summary>
    /// Called with the value of a <c>yield return</c>: hides the iterator's dynamic bindings from its consumer.
    /// </summary>
    public T Suspend<T>(T value)
        where T : allows ref struct
    {
        iterator!.Suspend();
        return value;
    }

    /// <summary>Called when the iterator goes on, or is disposed, after a <c>yield return</c>.</summary>
    public void Resume() => iterator!.Resume();

    /// <summary>Ends the run. Always true, so that it can stand in an expression.</summary>
    public bool Exit()
    {
        try
        {
            RunExitActions();
        }
        finally
        {
            if (iterator is not null)
            {
                iterator.End();
            }
            else if (bindings is not null)
            {
                DynamicScope.Remove(bindings);
            }
        }

        return true;
    }

    internal static MagicException Ended() =>
        new("This activation has ended: its method has returned. Use it only while that method runs.");

    internal void OnExit(Action action)
    {
        lock (this)
        {
            if (isEndless)
            {
                throw NoEnd();
            }

            ThrowIfEnded();
            exitActions ??= new();
            exitActions.Push(action);
        }
    }

    internal void Track(object instance)
    {
        lock (this)
        {
            ThrowIfEnded();
            instances ??= [];
            instances.Add(instance);
        }
    }

    internal IReadOnlyList<T> Tracked<T>()
    {
        lock (this)
        {
            // A base and a derived constructor may both track the object.
            return instances is null ? [] : [.. instances.Distinct(ReferenceEqualityComparer.Instance).OfType<T>()];
        }
    }

    private static MagicException NoEnd() =>
        new(
            "This activation is a primary or implicit constructor's, whose end the build cannot see. "
                + "Give that constructor a parameter 'Activation creator = default' and pass it to the base, "
                + "or write a constructor with a body."
        );

    private void ThrowIfEnded()
    {
        if (hasEnded)
        {
            throw Ended();
        }
    }

    /// <summary>Like nested <c>finally</c> blocks: every action runs, and the last exception wins.</summary>
    private void RunExitActions()
    {
        while (NextExitAction() is { } action)
        {
            var completed = false;
            try
            {
                action();
                completed = true;
            }
            finally
            {
                if (!completed)
                {
                    RunExitActions();
                }
            }
        }
    }

    /// <summary>
    /// Ends the run under the same lock that finds no action left, so that none can be added and lost.
    /// </summary>
    private Action? NextExitAction()
    {
        lock (this)
        {
            if (exitActions is not null && exitActions.TryPop(out var action))
            {
                return action;
            }

            hasEnded = true;
            instances = null;
            return null;
        }
    }
}
