using System.Reflection;

namespace MagicFrames.Reading;

/// <summary>An instance field as the source knows it: a field, an auto-property or a captured parameter.</summary>
internal sealed class SourceField(string name, FieldInfo info)
{
    private readonly FieldInfo[] path = [info];

    public string Name => name;

    public FieldInfo Field => info;

    /// <summary>Whether it, or the property that it stands behind, is <c>[Redacted]</c>.</summary>
    public bool IsRedacted { get; init; }

    /// <summary>Whether <c>[DebuggerBrowsable(Never)]</c> keeps it out of sight, or it is a generator's own.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether it stands behind a property that code outside its class can read.</summary>
    public bool IsVisibleProperty { get; init; }

    /// <summary>Whether a getter with a body, or another member of this name, may give something else.</summary>
    public bool MayDifferFromMember { get; init; }

    /// <inheritdoc cref="Fields.Read(object, FieldInfo)"/>
    public object? Read(object owner) => TypedReference.ToObject(TypedReference.MakeTypedReference(owner, path));
}
