using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>Counts and times the marked function's calls, async ones to completion; see <see cref="Measurements"/>. On a type, it marks every member.</summary>
/// <param name="enabled">False exempts a member from its type's mark.</param>
[AttributeUsage(InstrumentationTargets.MembersAndTypes, Inherited = false)]
public sealed class MeasuredAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the marked code is measured.</summary>
    public bool Enabled => enabled;
}
