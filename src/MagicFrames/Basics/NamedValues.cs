using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MagicFrames.Basics;

/// <summary>
/// Reads names and values from a dictionary with string keys, or from the properties of an object such as
/// <c>new { a = 1 }</c>.
/// </summary>
internal static class NamedValues
{
    /// <summary>What the generic overloads ask the trimmer to keep of a values object.</summary>
    public const DynamicallyAccessedMemberTypes Members = DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>The entries of a dictionary with string keys; null for any other value.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? OfDictionary(object? value)
    {
        if (value is IEnumerable<KeyValuePair<string, object?>> pairs)
        {
            return pairs;
        }

        if (value is IDictionary { Keys: IEnumerable<string> keys } dictionary)
        {
            return keys.Select(key => KeyValuePair.Create(key, dictionary[key]));
        }

        return null;
    }

    public static KeyValuePair<string, object?>[] Of(object values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (OfDictionary(values) is { } pairs)
        {
            return [.. pairs];
        }

        return OfAnonymousObject(values) ?? OfProperties(values);
    }

    private static KeyValuePair<string, object?>[]? OfAnonymousObject(object values) =>
        AnonymousTypes
            .FieldsOf(values.GetType())
            ?.Select(field => KeyValuePair.Create(AnonymousTypes.MemberNameOf(field), field.GetValue(values)))
            .ToArray();

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "The generic overloads keep the properties; where they are gone, this throws."
    )]
    private static KeyValuePair<string, object?>[] OfProperties(object values)
    {
        var type = values.GetType();
        var properties = Array.FindAll(type.GetProperties(BindingFlags.Public | BindingFlags.Instance), IsReadable);
        if (values is IEnumerable || properties.Length == 0)
        {
            throw new MagicException(
                $"{TypeNames.Of(type)} has no names to read. "
                    + "Pass an object such as new { a = 1 }, or a dictionary with string keys. "
                    + "In a trimmed program, pass it directly and not as 'object', so that its properties are kept."
            );
        }

        return Array.ConvertAll(properties, property => KeyValuePair.Create(property.Name, Read(property, values)));
    }

    private static bool IsReadable(PropertyInfo property) =>
        property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0;

    private static object? Read(PropertyInfo property, object owner) =>
        property.GetValue(owner, BindingFlags.DoNotWrapExceptions, binder: null, index: null, culture: null);
}
