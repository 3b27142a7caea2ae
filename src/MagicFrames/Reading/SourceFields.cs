using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>Finds the fields that make up an object, and what their declarations say about showing them.</summary>
internal static class SourceFields
{
    private const string BackingFieldEnd = ">k__BackingField";

    /// <summary>A base type's fields come first.</summary>
    public static SourceField[] Find(Type type)
    {
        if (Platform.Owns(type) && !Platform.IsEntity(type))
        {
            return [];
        }

        List<SourceField> fields = [];
        for (var declaring = type; declaring is not null; declaring = declaring.BaseType)
        {
            fields.InsertRange(0, DeclaredBy(declaring, type));
        }

        return [.. fields];
    }

    private static IEnumerable<SourceField> DeclaredBy(Type declaring, Type actual)
    {
        var fields = Fields.DeclaredBy(declaring);
        var properties = PropertiesOf(declaring);
        var isPlatform = Platform.Owns(declaring);

        // The body of such a property could read any field, so no field is safe to show that is not accounted for.
        var hasUnplacedSecret = properties.Any(property =>
            IsRedacted(property) && !fields.Any(field => StandsBehind(field, property))
        );

        foreach (var field in fields)
        {
            var name = SourceName(field.Name);
            var isBacking = field.Name.EndsWith(BackingFieldEnd, StringComparison.Ordinal);
            var own = Array.FindAll(properties, property => StandsBehind(field, property));

            // A platform base type's private state is noise, but its public auto-properties are part of the object.
            var isPublicProperty = isBacking && own.Any(property => property.GetMethod?.IsPublic == true);
            if (isPlatform && !isPublicProperty)
            {
                continue;
            }

            // A Debug build hides every field that the compiler made, which says nothing about the user's wishes.
            var isMadeByCompiler = field.Name.StartsWith('<') || IsCompilerGenerated(field);
            var hasGetterBody = isBacking && own.Any(property => !IsCompilerGenerated(property.GetMethod));
            yield return new SourceField(name, field)
            {
                IsRedacted = IsRedacted(field) || own.Any(IsRedacted) || (hasUnplacedSecret && !isBacking),
                IsHidden = (!isMadeByCompiler && IsNeverBrowsable(field)) || own.Any(IsNeverBrowsable),
                MayDifferFromMember = hasGetterBody || IsDeclaredAgain(name, declaring, actual),
            };
        }
    }

    /// <summary>
    /// Whether the field is the property's backing field, or is named as one: <c>_pin</c> for <c>Pin</c>.
    /// </summary>
    private static bool StandsBehind(FieldInfo field, PropertyInfo property)
    {
        var name = SourceName(field.Name).AsSpan();
        var bare = name.StartsWith("m_") ? name[2..] : name.TrimStart('_');
        return name.SequenceEqual(property.Name) || bare.Equals(property.Name, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a type between the two overrides or hides the member.</summary>
    private static bool IsDeclaredAgain(string name, Type declaring, Type actual)
    {
        for (var derived = actual; derived != declaring; derived = derived.BaseType!)
        {
            var hasProperty = PropertiesOf(derived).Any(property => property.Name == name);
            if (hasProperty || Fields.DeclaredBy(derived).Any(field => SourceName(field.Name) == name))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsRedacted(MemberInfo member) => Attribute.IsDefined(member, typeof(RedactedAttribute));

    private static bool IsCompilerGenerated(MemberInfo? member) =>
        member is not null && member.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    // By name, because the trimmer removes this attribute and warns about code that refers to its type.
    private static bool IsNeverBrowsable(MemberInfo member) =>
        member.CustomAttributes.Any(attribute =>
            attribute.AttributeType.FullName == "System.Diagnostics.DebuggerBrowsableAttribute"
            && attribute.ConstructorArguments[0].Value is (int)DebuggerBrowsableState.Never
        );

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "The build keeps the properties that are [Redacted]; the others only refine what is shown."
    )]
    private static PropertyInfo[] PropertiesOf(Type type) => type.GetProperties(Fields.Declared);

    // The compiler wraps the source name in angle brackets: <Name>k__BackingField, <name>P, <name>i__Field.
    private static string SourceName(string name)
    {
        var end = name.LastIndexOf('>');
        return name.StartsWith('<') && end > 1 ? name[1..end] : name;
    }
}
