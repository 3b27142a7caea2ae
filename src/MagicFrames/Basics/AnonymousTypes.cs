using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MagicFrames.Basics;

/// <summary>Reads an anonymous type by its fields, because trimming may remove its properties.</summary>
internal static class AnonymousTypes
{
    /// <summary>Null for any other type, and for one whose fields were trimmed too.</summary>
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "The build step keeps the fields of the program's own types; their number is checked."
    )]
    public static FieldInfo[]? FieldsOf(Type type)
    {
        if (!TypeNames.IsAnonymous(type))
        {
            return null;
        }

        // An anonymous type has one type argument for each member.
        var fields = type.GetFields(BindingFlags.NonPublic | BindingFlags.Instance);
        return fields.Length == type.GenericTypeArguments.Length ? fields : null;
    }

    // The compiler names the field <Name>i__Field.
    public static string MemberNameOf(FieldInfo field) =>
        field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)];
}
