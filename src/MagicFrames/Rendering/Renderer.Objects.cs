using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;

namespace MagicFrames.Rendering;

// Objects, by their fields, and the base library's holders of a value.
internal sealed partial class Renderer
{
    private void WriteComposite(object value, int depth)
    {
        var type = value.GetType();
        var contents = value;
        if (Container.Open(ref contents) is { } container)
        {
            // Such as a user's class that derives from List<T> and adds to it.
            if (
                type is { IsArray: false, IsValueType: false }
                && !type.Name.StartsWith("<>", StringComparison.Ordinal)
                && Fields.Of(type).Length > 0
            )
            {
                WriteObject(value, depth);
                output.Write(" ");
            }

            WriteCollection(container, contents, depth);
        }
        else if (contents != value)
        {
            WriteHolder(TypeNames.Of(type), contents, depth);
        }
        else if (value is Exception exception)
        {
            WriteException(exception, depth);
        }
        else if (IsLazySequence(type))
        {
            output.Write("(lazy sequence)");
        }
        else if (type.IsArray || Platform.Owns(type))
        {
            WritePlatformValue(value, type, depth);
        }
        else
        {
            WriteObject(value, depth);
        }
    }

    // An iterator is named <Method>d__1, or <<Method>g__Local|0_0>d.
    private static bool IsLazySequence(Type type) =>
        (type.IsNested && type.Name.StartsWith('<') && type.Name.Contains(">d", StringComparison.Ordinal))
        || (type.Namespace == "System.Linq" && Platform.Owns(type) && typeof(IEnumerable).IsAssignableFrom(type));

    private void WriteObject(object value, int depth)
    {
        var name = TypeNames.OfValue(value);
        output.Write(value.GetType().Name.StartsWith("<>f__", StringComparison.Ordinal) ? "" : name + " ");
        WriteFields(value, depth);
    }

    private void WriteFields(object value, int depth)
    {
        var fields = Fields.Of(value.GetType());

        // A header or a setting: { Name = "Authorization", Value = ... }.
        var label = fields.Any(field => IsCalled(field.Name, "value") || IsCalled(field.Name, "values"))
            ? fields
                .Where(field => IsCalled(field.Name, "name") || IsCalled(field.Name, "key"))
                .Select(field => NameIn(Fields.Read(value, field.Field)))
                .FirstOrDefault(name => options.SecretNames.IsSecret(name))
            : null;
        WriteList(
            "{ ",
            fields,
            () => fields.Length,
            " }",
            depth,
            field =>
            {
                output.Write(field.Name).Write(" = ");
                var content = Fields.Read(value, field.Field);
                if (field.Field.FieldType is { IsPointer: true } or { IsFunctionPointer: true })
                {
                    output.Write("0x").Write(((IFormattable)content!).ToString("x", CultureInfo.InvariantCulture));
                }
                else
                {
                    var outer = tupleLabels;
                    tupleLabels = TupleLabels.Of(field.Field, outer);
                    WriteNamed(
                        label is not null && (IsCalled(field.Name, "value") || IsCalled(field.Name, "values"))
                            ? label
                            : field.Name,
                        content,
                        depth + 1
                    );
                    tupleLabels = outer;
                }
            }
        );
    }

    private static bool IsCalled(string field, string name) =>
        field.AsSpan().TrimStart('_').Equals(name, StringComparison.OrdinalIgnoreCase);

    private void WriteException(Exception exception, int depth)
    {
        // Message is virtual, and even the base library's overrides call ToString on the user's values.
        output.Write(TypeNames.OfValue(exception)).Write("(");
        if (MessageOf(exception) is { } message)
        {
            WriteText(message);
            output.Write(exception.InnerException is null ? "" : ", ");
        }

        if (exception.InnerException is { } inner)
        {
            WriteInside(exception is AggregateException { InnerExceptions: { Count: > 1 } all } ? all : inner, depth);
        }

        output.Write(")");
        if (Fields.Of(exception.GetType()).Length > 0)
        {
            output.Write(" ");
            WriteFields(exception, depth);
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_message")]
    private static extern ref string? MessageOf(Exception exception);

    private void WritePlatformValue(object value, Type type, int depth)
    {
        var name = TypeNames.Of(type);
        switch (Platform.NameOf(type))
        {
            case not null when Fields.AsPair(value) is { } pair:
                WritePair(pair, depth);
                break;
            case not null when Fields.IsTuple(type):
                WriteTuple((ITuple)value, depth);
                break;
            case not null when value is Task task:
                WriteTask(task, depth);
                break;
            case "System.Threading.Tasks.ValueTask`1"
                when Fields.Read(value, type, "_obj") is var source && source is null or Task:
                WriteHolder(name, source ?? Fields.Read(value, type, "_result"), depth);
                break;
            case "System.Lazy`1" when Fields.Read(value, type, "_state") is null:
                WriteHolder(name, Fields.Read(value, type, "_value"), depth);
                break;
            case "System.Lazy`1":
                output.Write(name).Write(" (not created)");
                break;
            case "System.Runtime.CompilerServices.StrongBox`1":
                WriteHolder(name, ((IStrongBox)value).Value, depth);
                break;
            default:
                // Its private fields would be noise, would differ once trimmed, and hold secrets under harmless names.
                output.Write(name);
                break;
        }
    }

    private void WriteTuple(ITuple tuple, int depth) =>
        WriteList(
            "(",
            Enumerable.Range(0, tuple.Length),
            () => tuple.Length,
            ")",
            depth,
            index =>
                WriteNamed(
                    tupleLabels?.SecretName(tuple.GetType(), index, options.SecretNames),
                    tuple[index],
                    depth + 1
                )
        );

    // Reading a task's exception would mark it as observed, so a faulted task shows only its status.
    private void WriteTask(Task task, int depth)
    {
        var type = task.GetType();
        while (type != typeof(Task) && Platform.NameOf(type) != "System.Threading.Tasks.Task`1")
        {
            type = type.BaseType!;
        }

        var hasResult = type.IsGenericType && type.GetGenericArguments()[0].Name != "VoidTaskResult";
        var name = hasResult ? TypeNames.Of(type) : nameof(Task);
        if (hasResult && task.IsCompletedSuccessfully)
        {
            WriteHolder(name, Fields.Read(task, type, "m_result"), depth);
        }
        else
        {
            output
                .Write(name)
                .Write(
                    task.IsFaulted ? " (faulted)"
                    : task.IsCanceled ? " (canceled)"
                    : task.IsCompleted ? " (completed)"
                    : " (not completed)"
                );
        }
    }

    private void WriteHolder(string name, object? content, int depth)
    {
        output.Write(name).Write("(");
        WriteInside(content, depth);
        output.Write(")");
    }

    private void WriteInside(object? content, int depth)
    {
        if (depth < options.MaxDepth)
        {
            Write(content, depth + 1);
        }
        else
        {
            output.Write(TextOutput.More);
        }
    }
}
