using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Makes each call and property read in the marked code share its frame, so that <see cref="Frame.Stack"/> and
/// <see cref="Frame.Caller"/> reach it from any depth. Lambdas and local functions inside are marked too.
/// </summary>
/// <param name="enabled">False exempts a method or type from a mark further out.</param>
[AttributeUsage(InstrumentationTargets.All, Inherited = false)]
public sealed class InspectableAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the marked code shares its frames.</summary>
    public bool Enabled => enabled;
}
