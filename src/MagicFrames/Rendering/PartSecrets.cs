using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.EverydayValues;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>
/// Decides which parts of one view are secrets: by their names, their attributes, and what holds them.
/// </summary>
internal readonly struct PartSecrets
{
    private static readonly ConditionalWeakTable<Type, object> RedactedTypes = [];

    private readonly SecretNames names;
    private readonly Type? owner;
    private readonly TupleLabels? tupleLabels;
    private readonly bool ownerHasSecretName;
    private readonly bool ownerIsSettings;
    private readonly bool ownerNamesASecret;

    public PartSecrets(ValueView view, SecretNames names, TupleLabels? tupleLabels)
    {
        this.names = names;
        this.tupleLabels = tupleLabels;
        owner = view.Type;
        for (var type = owner; type is not null && IsNamedByItsAuthor(type); type = type.BaseType)
        {
            var name = type.Name.Split('`')[0];
            ownerHasSecretName |= names.IsSecret(name);
            ownerIsSettings |= Services.IsNamedAsSettings(type);
        }

        ownerNamesASecret = (view.WholeObject ?? view).Members?.Any(member => IsNameOfSecret(member, names)) == true;
    }

    /// <summary>Whether every value of this one's type is a secret.</summary>
    public static bool HasRedactedType(object? value) =>
        value is not (null or string or int or bool)
        && (bool)RedactedTypes.GetOrAdd(value.GetType(), static type => type.IsDefined(typeof(RedactedAttribute)));

    /// <summary>Whether what is read through this field must not be shown, for a reader that has no view.</summary>
    public static bool HidesField(object owner, FieldInfo field)
    {
        var members = ObjectViews.MembersOf(owner);
        var index = members.FindIndex(member => member.Field?.Field.HasSameMetadataDefinitionAs(field) == true);
        if (HasRedactedType(owner) || index < 0)
        {
            return true;
        }

        var view = new ValueView { Type = owner.GetType(), Members = members };
        return new PartSecrets(view, Inspect.Options.SecretNames, null).Hides(members[index], index);
    }

    public bool Hides(Part part, int index)
    {
        if (HidesForItself(part))
        {
            return true;
        }

        var isInASecret = ownerHasSecretName && part.Value is not Enum;
        return !SecretNames.GivesNothingAway(part.Value)
            && (isInASecret || (owner is not null && tupleLabels?.SecretName(owner, index, names) is not null));
    }

    /// <summary>
    /// Whether the part is a secret, and not only hidden with all else in a type such as <c>JwtSettings</c>.
    /// </summary>
    public bool HidesForItself(Part part)
    {
        if (part.Field is { IsRedacted: true })
        {
            return part.Value is not null;
        }

        if (SecretNames.GivesNothingAway(part.Value))
        {
            return false;
        }

        return names.Hides(part.Name ?? NameIn(part.Key), part.Value)
            || (ownerIsSettings && IsCalled(part, "key", "keys"))
            || (ownerNamesASecret && IsCalled(part, "value", "values"));
    }

    // An array is named after its elements, and the compiler names a closure after a method.
    private static bool IsNamedByItsAuthor(Type type) =>
        !type.IsArray
        && !type.Name.StartsWith("<>", StringComparison.Ordinal)
        && (!Libraries.Own(type) || Platform.IsEntity(type));

    /// <summary>As in a header or a setting: <c>{ Name = "Authorization", Value = ... }</c>.</summary>
    private static bool IsNameOfSecret(Part member, SecretNames names) =>
        IsCalled(member, "name", "key")
        && (member.Value is ValueView { IsNotCopied: true } || names.IsSecret(NameIn(member.Value)));

    private static string? NameIn(object? key) => key is string or Enum ? key.ToString() : null;

    private static bool IsCalled(Part part, string name, string otherName)
    {
        var bare = part.Name.AsSpan().TrimStart('_');
        return bare.Equals(name, StringComparison.OrdinalIgnoreCase)
            || bare.Equals(otherName, StringComparison.OrdinalIgnoreCase);
    }
}
