using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>Marks an <see cref="Activation"/> parameter that the build fills in only when the caller is an iterator.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class IteratorsOnlyAttribute : Attribute;
