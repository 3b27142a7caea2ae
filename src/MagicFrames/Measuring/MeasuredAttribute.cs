using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Counts and times a function's calls, async ones to completion; see <see cref="Measurements"/>. On a type, it
/// applies to every member.
/// </summary>
/// <param name="enabled">False exempts a member of a type that has the attribute.</param>
[AttributeUsage(InstrumentationTargets.MembersAndTypes, Inherited = false)]
public sealed class MeasuredAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the code is measured.</summary>
    public bool Enabled => enabled;
}
