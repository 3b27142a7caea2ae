using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>The build fills in this <see cref="Activation"/> parameter only when the caller is an iterator.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class IteratorsOnlyAttribute : Attribute;
