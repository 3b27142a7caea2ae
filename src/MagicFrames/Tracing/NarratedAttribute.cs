using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Writes the marked function's doc summary, then its comments as execution passes them, to
/// <see cref="Inspect.Output"/>. On a type, it marks every member. <c>MagicFramesTracing=false</c> leaves the code as
/// written.
/// </summary>
/// <param name="enabled">False exempts a member from its type's mark.</param>
[AttributeUsage(InstrumentationTargets.MembersAndTypes, Inherited = false)]
public sealed class NarratedAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the marked code is narrated.</summary>
    public bool Enabled => enabled;
}
