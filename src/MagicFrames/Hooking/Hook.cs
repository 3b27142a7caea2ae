using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>One registration. Compared by identity: the same function may be registered twice.</summary>
internal sealed class Hook
{
    public Hook(string eventName, MagicFunction function, object? target, int order, bool isWrapper)
    {
        ArgumentException.ThrowIfNullOrEmpty(eventName);
        (Event, Function, Target, Order, IsWrapper) = (eventName, function, target, order, isWrapper);
        if (!isWrapper)
        {
            return;
        }

        var next = function
            .ParametersAndResults.FirstOrDefault(port => port is { Name: Binder.Next, Passing: Passing.Value })
            ?.Type;
        AwaitsNext = next == typeof(Func<Task>);
        if (AwaitsNext ? !function.IsAsync : next != typeof(Action))
        {
            throw new MagicException(
                $"{function.Name} cannot wrap '{eventName}'. A wrapper takes 'Action next', or takes 'Func<Task> next' and returns a task."
            );
        }
    }

    public string Event { get; }

    public MagicFunction Function { get; }

    public object? Target { get; }

    public int Order { get; }

    public bool IsWrapper { get; }

    public bool AwaitsNext { get; }
}
