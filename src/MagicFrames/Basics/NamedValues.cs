using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MagicFrames.Basics;

/// <summary>Reads names and values from a dictionary with string keys, or from the properties of an object such as <c>new { a = 1 }</c>.</summary>
internal static class NamedValues
{
    /// <summary>What the generic overloads ask the trimmer to keep of a values object.</summary>
    public const DynamicallyAccessedMemberTypes Members = DynamicallyAccessedMemberTypes.PublicProperties;

    public static IEnumerable<KeyValuePair<string, object?>>? OfDictionary(object? value) =>
        value switch
        {
            IEnumerable<KeyValuePair<string, object?>> pairs => pairs,
            IDictionary dictionary when dictionary.Keys is IEnumerable<string> keys => keys.Select(key =>
                KeyValuePair.Create(key, dictionary[key])
            ),
            _ => null,
        };

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "The generic overloads keep the properties; where they are gone, this throws."
    )]
    public static KeyValuePair<string, object?>[] Of(object values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (OfDictionary(values) is { } pairs)
        {
            return [.. pairs];
        }

        // The build step keeps the fields of the program's own types, so this needs no generic overload.
        var type = values.GetType();
        if (
            TypeNames.Of(type) == "anonymous"
            && type.GetFields(BindingFlags.NonPublic | BindingFlags.Instance) is var fields
            && fields.Length == type.GenericTypeArguments.Length
        )
        {
            return Array.ConvertAll(fields, field =>
                KeyValuePair.Create(
                    field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)],
                    field.GetValue(values)
                )
            );
        }

        var properties =
            values is IEnumerable
                ? []
                : Array.FindAll(type.GetProperties(BindingFlags.Public | BindingFlags.Instance), property =>
                    property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0
                );
        if (properties.Length == 0)
        {
            throw new MagicException(
                $"{TypeNames.Of(type)} has no names to read. Pass an object such as new {{ a = 1 }}, or a dictionary with string keys. "
                    + "In a trimmed program, pass it directly and not as 'object', so that its properties are kept."
            );
        }

        return Array.ConvertAll(properties, property =>
            KeyValuePair.Create(
                property.Name,
                property.GetValue(values, BindingFlags.DoNotWrapExceptions, null, null, null)
            )
        );
    }
}
