using System.ComponentModel;
using System.Diagnostics;

namespace MagicFrames.CompilerServices;

/// <summary>One call of a <see cref="MeasuredAttribute">[Measured]</see> function.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct MeasuredCall
{
    private readonly long started;
    private readonly MeasuredMethod method;
    private Task? pending;

    internal MeasuredCall(MeasuredMethod method)
    {
        this.method = method;
        started = Stopwatch.GetTimestamp();
    }

    /// <summary>Makes the call last until the task that it returns completes.</summary>
    public TTask Until<TTask>(TTask task)
        where TTask : Task?
    {
        pending = task;
        return task;
    }

    /// <inheritdoc cref="Until{TTask}(TTask)"/>
    public ValueTask Until(ValueTask task) => task.IsCompleted ? task : new(Until(task.AsTask()));

    /// <inheritdoc cref="Until{TTask}(TTask)"/>
    public ValueTask<T> Until<T>(ValueTask<T> task) => task.IsCompleted ? task : new(Until(task.AsTask()));

    /// <summary>Called when the function returns or throws.</summary>
    public readonly void Stop()
    {
        if (pending is { IsCompleted: false })
        {
            RecordOnCompletion(pending, method, started);
        }
        else
        {
            method.Record(started);
        }
    }

    private static void RecordOnCompletion(Task task, MeasuredMethod method, long started) =>
        task.ContinueWith(
            _ => method.Record(started),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
}
