using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Sentry;

namespace MagicFrames.Sentry;

/// <summary>Where a stack frame is in the compiled code, as Sentry records it for looking up symbols.</summary>
/// <param name="Assembly">The assembly's full name; null for a native frame.</param>
/// <param name="Method">
/// The method's row in its assembly. Sentry leaves it out where it finds no debug information.
/// </param>
/// <param name="Instruction">The offset in the method's IL, or a native frame's address.</param>
internal readonly record struct CodeAddress(string? Assembly, long? Method, long? Instruction)
{
    private const int RowOfToken = 0x00FF_FFFF;

    public static CodeAddress Of(SentryStackFrame frame) =>
        new(frame.Package, frame.FunctionId, frame.InstructionAddress);

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "Where the method's metadata is gone, Sentry too falls back on the native address."
    )]
    public static CodeAddress Of(StackFrame frame)
    {
        if (frame.GetMethod() is not { } method)
        {
            return new(Assembly: null, Method: null, frame.GetNativeIP());
        }

        var offset = frame.GetILOffset();
        return new(
            method.DeclaringType?.Assembly.FullName,
            method.HasMetadataToken() ? method.MetadataToken & RowOfToken : null,
            offset == StackFrame.OFFSET_UNKNOWN ? null : offset
        );
    }

    /// <summary>Whether a frame of Sentry's at this address may be the runtime's frame at the other.</summary>
    public bool Covers(CodeAddress other) =>
        Assembly == other.Assembly && Instruction == other.Instruction && (Method is null || Method == other.Method);
}
