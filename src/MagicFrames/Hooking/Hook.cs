using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>One registration. Compared by identity: the same function may be registered twice.</summary>
internal sealed class Hook
{
    public Hook(string eventName, MagicFunction function, object? target, int order, bool isWrapper)
    {
        ArgumentException.ThrowIfNullOrEmpty(eventName);
        Event = eventName;
        Function = function;
        Target = target;
        Order = order;
        IsWrapper = isWrapper;
        if (!isWrapper)
        {
            return;
        }

        var next = Array.Find(function.ParametersAndResults, each => each is { Name: Binder.Next, IsResult: false });
        AwaitsNext = next?.Type == typeof(Func<Task>);
        var canWrap = AwaitsNext ? function.IsAsync : next?.Type == typeof(Action);
        if (!canWrap)
        {
            throw new MagicException(
                $"{function.Name} cannot wrap '{eventName}'. "
                    + "A wrapper takes 'Action next', or takes 'Func<Task> next' and returns a task."
            );
        }
    }

    public string Event { get; }

    public MagicFunction Function { get; }

    public object? Target { get; }

    public int Order { get; }

    public bool IsWrapper { get; }

    /// <summary>Whether it is a wrapper whose <c>next</c> returns a task.</summary>
    public bool AwaitsNext { get; }

    public bool Takes(string name) => Function.ParametersAndResults.Any(each => each.IsInput && each.Name == name);
}
