using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>
/// The build puts this on a type for each property that is <see cref="RedactedAttribute">[Redacted]</see>, because
/// trimming keeps a type's attributes and not a property's.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface,
    AllowMultiple = true,
    Inherited = false
)]
public sealed class RedactedPropertyAttribute(string name) : Attribute
{
    /// <summary>The property's name.</summary>
    public string Name => name;
}
