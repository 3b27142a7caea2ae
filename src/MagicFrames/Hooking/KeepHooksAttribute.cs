using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Put by the build on a type that has <see cref="HookAttribute">[Hook]</see> methods, so that trimming keeps them for
/// as long as it keeps the type.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface,
    AllowMultiple = true,
    Inherited = false
)]
public sealed class KeepHooksAttribute(
    [DynamicallyAccessedMembers(
        DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.NonPublicMethods
    )]
        Type type
) : Attribute
{
    /// <summary>The type that has the hooks.</summary>
    public Type Type => type;
}
