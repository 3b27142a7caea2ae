using System.Runtime.CompilerServices;
using MagicFrames.Basics;

namespace MagicFrames.Reading;

/// <summary>Views of .NET's own tuples, pairs, tasks and other wrappers of a value.</summary>
internal static class PlatformViews
{
    /// <summary>Null for a type that is shown by its name alone.</summary>
    public static ValueView? Of(object value, string label)
    {
        var type = value.GetType();
        if (Fields.AsPair(value) is { } pair)
        {
            return OfPair(pair.Key, pair.Value, type);
        }

        if (Fields.IsTuple(type))
        {
            return OfTuple((ITuple)value, type);
        }

        return value switch
        {
            Task task => OfTask(task),
            CancellationToken token => WithState(label, token.IsCancellationRequested ? "canceled" : "not canceled"),
            _ => OfWrapper(value, type, label),
        };
    }

    private static ValueView? OfWrapper(object value, Type type, string label)
    {
        switch (Platform.NameOf(type))
        {
            case "System.Threading.Tasks.ValueTask`1":
                return Fields.Read(value, type, "_obj") switch
                {
                    null => Wrapping(label, Fields.Read(value, type, "_result"), type),
                    Task task => Wrapping(label, task, type),
                    _ => null,
                };
            case "System.Lazy`1":
                var isCreated = Fields.Read(value, type, "_state") is null;
                return isCreated
                    ? Wrapping(label, Fields.Read(value, type, "_value"), type)
                    : WithState(label, "not created");
            case "System.Runtime.CompilerServices.StrongBox`1":
                return Wrapping(label, ((IStrongBox)value).Value, type);
            default:
                return null;
        }
    }

    private static ValueView OfPair(object? key, object? value, Type type)
    {
        var declared = type.IsGenericType ? type.GetGenericArguments() : [typeof(object), typeof(object)];
        return new ValueView
        {
            Entries = [Part.Entry(key, value) with { DeclaredType = declared[1] }],
            KeyType = declared[0],
            IsLonePair = true,
            CannotChange = true,
        };
    }

    private static ValueView OfTuple(ITuple tuple, Type type)
    {
        var declared = Fields.TupleElementTypes(type);
        var elements = new Part[tuple.Length];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = Part.Item(tuple[i], declared.ElementAtOrDefault(i));
        }

        return new ValueView
        {
            Type = type,
            Arguments = elements,
            CannotChange = true,
        };
    }

    // Reading a task's exception would count as observing it, so a faulted task shows only its status.
    private static ValueView OfTask(Task task)
    {
        var type = task.GetType();
        while (type != typeof(Task) && Platform.NameOf(type) != "System.Threading.Tasks.Task`1")
        {
            type = type.BaseType!;
        }

        var hasResult = type.IsGenericType && type.GetGenericArguments()[0].Name != "VoidTaskResult";
        var label = hasResult ? TypeNames.Of(type) : nameof(Task);
        return task.Status switch
        {
            TaskStatus.RanToCompletion when hasResult => Wrapping(label, Fields.Read(task, type, "m_result"), type),
            TaskStatus.RanToCompletion => WithState(label, "completed"),
            TaskStatus.Faulted => WithState(label, "faulted"),
            TaskStatus.Canceled => WithState(label, "canceled"),
            _ => WithState(label, "not completed"),
        };
    }

    private static ValueView WithState(string label, string state) => new() { Label = $"{label} ({state})" };

    private static ValueView Wrapping(string label, object? content, Type wrapper) =>
        new() { Label = label, Arguments = [Part.Item(content, wrapper.GetGenericArguments()[0])] };
}
