using System.Globalization;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;

namespace MagicFrames.Reading;

/// <summary>Views of the user's objects and of exceptions, by their fields.</summary>
internal static class ObjectViews
{
    public static string LabelOf(Type type)
    {
        var isAnonymous = type.Name.StartsWith("<>f__", StringComparison.Ordinal);
        return isAnonymous ? "" : TypeNames.Of(type);
    }

    public static ValueView Of(object value, string label) =>
        new()
        {
            Label = label,
            Type = value.GetType(),
            Members = MembersOf(value),
            CannotChange = true,
        };

    public static ValueView Of(Exception exception, string label)
    {
        // Message is virtual, and even the base library's overrides call ToString on the user's values.
        List<Part> arguments = [];
        if (MessageOf(exception) is { } message)
        {
            arguments.Add(Part.Item(message));
        }

        if (exception is AggregateException { InnerExceptions.Count: > 1 } aggregate)
        {
            arguments.Add(Part.Item(aggregate.InnerExceptions));
        }
        else if (exception.InnerException is { } inner)
        {
            arguments.Add(Part.Item(inner));
        }

        var view = Of((object)exception, label);
        return view with { Arguments = arguments, Members = view.Members is [] ? null : view.Members };
    }

    public static List<Part> MembersOf(object value)
    {
        var fields = Fields.Of(value.GetType());
        var members = new List<Part>(fields.Length);
        foreach (var field in fields)
        {
            if (!field.IsHidden)
            {
                var type = field.Field.FieldType;
                var content = field.Read(value);
                var shown = type.IsPointer || type.IsFunctionPointer ? Address(content!) : content;
                members.Add(new Part(field.Name, shown) { DeclaredType = type, Field = field });
            }
        }

        return members;
    }

    private static ValueView Address(object pointer) =>
        ValueView.Constant("0x" + ((IFormattable)pointer).ToString("x", CultureInfo.InvariantCulture));

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_message")]
    private static extern ref string? MessageOf(Exception exception);
}
