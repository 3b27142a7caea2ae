using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;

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

        var redacted = type.SelfAndBases().Concat(InterfacesOf(type)).SelectMany(RedactedProperties).ToArray();
        return [.. type.SelfAndBases().Reverse().SelectMany(declaring => DeclaredBy(declaring, type, redacted))];
    }

    private static IEnumerable<SourceField> DeclaredBy(Type declaring, Type actual, string[] redactedProperties)
    {
        var fields = Fields.DeclaredBy(declaring);
        var properties = PropertiesOf(declaring);
        var isPlatform = Platform.Owns(declaring);

        // The body of such a property could read any field, so no field is safe to show that is not accounted for.
        var hasUnplacedSecret = RedactedProperties(declaring).Any(property => !HasField(declaring, property));

        foreach (var field in fields)
        {
            var name = SourceName(field.Name);
            var isBacking = field.Name.EndsWith(BackingFieldEnd, StringComparison.Ordinal);
            var own = Array.FindAll(properties, property => StandsBehind(field.Name, property.Name));

            // A platform base type's private state is noise, but its public auto-properties are part of the object.
            var isPublicProperty = isBacking && own.Any(property => property.GetMethod?.IsPublic == true);
            if (isPlatform && !isPublicProperty)
            {
                continue;
            }

            // A Debug build hides every field that the compiler made, which says nothing about the user's wishes.
            var isMadeByCompiler = field.Name.StartsWith('<') || IsCompilerGenerated(field);
            var isNeverBrowsable = (!isMadeByCompiler && IsNeverBrowsable(field)) || own.Any(IsNeverBrowsable);
            var hasGetterBody = isBacking && own.Any(property => !IsCompilerGenerated(property.GetMethod));
            var isBehindSecret = redactedProperties.Any(property => StandsBehind(field.Name, property));

            // C# keeps names with two underscores for generated code, such as Razor's.
            var isGenerators = name.StartsWith("__", StringComparison.Ordinal);

            // Trimming keeps a property's field and may drop the property.
            var hasLostItsProperty = isBacking && own is [];
            yield return new SourceField(name, field)
            {
                IsRedacted = IsRedacted(field) || isBehindSecret || (hasUnplacedSecret && !isBacking),
                IsHidden = isGenerators || isNeverBrowsable,
                IsVisibleProperty = own.Any(CanBeReadFromOutside) || hasLostItsProperty,
                MayDifferFromMember = hasGetterBody || IsDeclaredAgain(name, declaring, actual),
            };
        }
    }

    /// <summary>
    /// Whether the field is the property's backing field, or is named as one: <c>_pin</c> for <c>Pin</c>.
    /// </summary>
    public static bool StandsBehind(string field, string property)
    {
        var name = SourceName(field).AsSpan();
        var bare = name.StartsWith("m_") ? name[2..] : name.TrimStart('_');
        return name.SequenceEqual(property) || bare.Equals(property, StringComparison.OrdinalIgnoreCase);
    }

    private static bool HasField(Type type, string property) =>
        type.SelfAndBases().SelectMany(Fields.DeclaredBy).Any(field => StandsBehind(field.Name, property));

    private static IEnumerable<string> RedactedProperties(Type type)
    {
        if (Platform.Owns(type))
        {
            return [];
        }

        var notedByBuild = type.GetCustomAttributes<RedactedPropertyAttribute>(inherit: false)
            .Select(note => note.Name);
        return PropertiesOf(type).Where(IsRedacted).Select(property => property.Name).Concat(notedByBuild);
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

    private static bool CanBeReadFromOutside(PropertyInfo property) =>
        property.GetMethod is not { } getter || getter.IsPublic || getter.IsAssembly;

    private static bool IsRedacted(MemberInfo member) => member.IsDefined(typeof(RedactedAttribute), inherit: false);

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
        Justification = "The build names the properties that are [Redacted]; the others only refine what is shown."
    )]
    private static PropertyInfo[] PropertiesOf(Type type) => type.GetProperties(Fields.Declared);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A class's own [Redacted] is never lost.")]
    private static Type[] InterfacesOf(Type type) => type.GetInterfaces();

    // The compiler wraps the source name in angle brackets: <Name>k__BackingField, <name>P, <name>i__Field.
    private static string SourceName(string name)
    {
        var end = name.LastIndexOf('>');
        return name.StartsWith('<') && end > 1 ? name[1..end] : name;
    }
}
