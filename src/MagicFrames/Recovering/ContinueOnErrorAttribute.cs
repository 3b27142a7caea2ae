using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>
/// When a statement of the marked function throws, reports that to <see cref="Inspect.Output"/> and runs the next one.
/// A variable that it failed to set holds its default. Cancellation is never swallowed.
/// </summary>
/// <param name="exceptionTypes">The exceptions to go on after; all, if none is given.</param>
[AttributeUsage(InstrumentationTargets.Members, Inherited = false)]
public sealed class ContinueOnErrorAttribute(params Type[] exceptionTypes) : Attribute
{
    /// <summary>The exceptions to go on after; all, if empty.</summary>
    public IReadOnlyList<Type> ExceptionTypes => exceptionTypes;
}
