using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// Writes each call, statement, changed variable and result of the marked function to <see cref="Inspect.Output"/>.
/// On a type, it marks every member. <c>MagicFramesTracing=false</c> leaves the code as written.
/// </summary>
/// <param name="enabled">False exempts a member from its type's mark.</param>
[AttributeUsage(InstrumentationTargets.MembersAndTypes, Inherited = false)]
public sealed class TracedAttribute(bool enabled = true) : Attribute
{
    /// <summary>Whether the marked code is traced.</summary>
    public bool Enabled => enabled;
}
