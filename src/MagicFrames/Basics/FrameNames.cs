using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace MagicFrames.Basics;

internal static class FrameNames
{
    /// <summary>
    /// The method of a stack frame; null if the runtime has no name for it. Native AOT has only the first source here,
    /// and a program built without stack traces only the second.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame with no name counts as unknown.")]
    public static (string Type, string Method)? Of(StackFrame frame)
    {
        if (DiagnosticMethodInfo.Create(frame) is { DeclaringTypeName: { } name } known)
        {
            return (name, known.Name);
        }

        return frame.GetMethod() is { } method ? (method.DeclaringType?.FullName ?? "", method.Name) : null;
    }
}
