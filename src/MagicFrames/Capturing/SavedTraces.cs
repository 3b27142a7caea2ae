using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.ExceptionServices;
using MagicFrames.CompilerServices;
using MagicFrames.Reading;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Capturing;

/// <summary>
/// Reads which traces failed tasks have saved. It goes through private fields of .NET 10, since the public members mark
/// a task's exception as observed, and do not give the trace. Where a field is missing it finds none.
/// </summary>
internal static class SavedTraces
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public;

    /// <summary>The buffers saved by the tasks, and the lists of tasks, that a capture's statement names.</summary>
    public static HashSet<object> OfTasksNamedBy(Capture capture)
    {
        var traces = new HashSet<object>(ReferenceEqualityComparer.Instance);
        if (!ExceptionFields.CanReadTraces)
        {
            return traces;
        }

        try
        {
            traces.UnionWith(ValuesNamedBy(capture).SelectMany(TasksIn).SelectMany(SavedBy));
        }
        catch (Exception changed) when (changed is InvalidOperationException or ArgumentException)
        {
            // Another thread has changed a list. With fewer traces, more frames are dropped.
        }

        return traces;
    }

    private static IEnumerable<object?> ValuesNamedBy(Capture capture)
    {
        var options = Inspect.Options;
        var roots = capture.Roots();
        var follower = new PathFollower(
            roots,
            options,
            read: part => ValueReader.Read(part.Value!, options.ReadLimits),
            readFarItem: (_, list, index, itemType) => index < list.Count ? Part.Item(list[index], itemType) : null
        );
        return roots.Mentioned.Select(path => follower.Follow(path)?.Part.Value);
    }

    /// <summary>Only an array or a <c>List</c> is walked, since any other sequence could run the user's code.</summary>
    private static IEnumerable<Task> TasksIn(object? value) =>
        value switch
        {
            Task task => [task],
            Task[] tasks => tasks.OfType<Task>(),
            IEnumerable<Task> tasks when Platform.NameOf(tasks.GetType()) == "System.Collections.Generic.List`1" =>
                tasks.OfType<Task>(),
            _ => [],
        };

    private static IEnumerable<object> SavedBy(Task task)
    {
        var holder = Field(Field(task, typeof(Task), "m_contingentProperties"), "m_exceptionsHolder");
        var faults = task.IsFaulted ? Field(holder, "m_faultExceptions") as IEnumerable : null;
        var saved = faults?.OfType<ExceptionDispatchInfo>() ?? [];
        return saved
            .Append(Field(holder, "m_cancellationException"))
            .Select(each => ExceptionFields.BufferIn(Field(Field(each, "_dispatchState"), "StackTrace")))
            .OfType<object>();
    }

    private static object? Field(object? owner, string name) => Field(owner, owner?.GetType(), name);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The runtime itself uses these fields.")]
    private static object? Field(object? owner, Type? type, string name) =>
        type?.GetField(name, Members)?.GetValue(owner);
}
