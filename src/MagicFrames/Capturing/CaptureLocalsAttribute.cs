using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Makes the marked code note its line and variables on each exception that passes through it. Read them with
/// <see cref="CapturedFrames.GetFrames"/>. Lambdas and local functions inside are marked too.
/// </summary>
/// <param name="enabled">
/// False exempts a method or type from a mark further out, or from <c>MagicFramesCaptureLocals</c>.
/// </param>
[AttributeUsage(InstrumentationTargets.All, Inherited = false)]
public sealed class CaptureLocalsAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the marked code captures its variables.</summary>
    public bool Enabled => enabled;
}
