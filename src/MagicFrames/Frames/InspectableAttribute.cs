using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Makes each call and property read in a method share its frame, so that <see cref="Frame.Stack"/> and
/// <see cref="Frame.Caller"/> reach it from any depth. It applies to the lambdas and local functions inside too.
/// </summary>
/// <param name="enabled">False exempts a method or type from this attribute further out.</param>
[AttributeUsage(InstrumentationTargets.All, Inherited = false)]
public sealed class InspectableAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the code shares its frames.</summary>
    public bool Enabled => enabled;
}
