using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Put by the build on a function that uses <see cref="Self"/>, since the name that the compiler will give it is not
/// known.
/// </summary>
/// <param name="id">Unique among all assemblies.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor, Inherited = false)]
public sealed class FunctionIdAttribute(string id) : Attribute
{
    /// <summary>Unique among all assemblies.</summary>
    public string Id => id;
}
