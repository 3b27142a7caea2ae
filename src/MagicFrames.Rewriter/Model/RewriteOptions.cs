namespace MagicFrames.Rewriter.Model;

/// <summary>The MSBuild properties that steer the rewriter.</summary>
/// <param name="CaptureLocals"><c>MagicFramesCaptureLocals</c>: capture locals in every method.</param>
/// <param name="Tracing"><c>MagicFramesTracing</c>: false leaves <c>[Traced]</c> and <c>[Narrated]</c> methods as written.</param>
internal sealed record RewriteOptions(bool CaptureLocals = false, bool Tracing = true)
{
    /// <summary>
    /// How a compiled copy names a user's file. The build makes it relative: the copy's hash goes into the symbols, and
    /// would otherwise differ with the folder that the project is built in.
    /// </summary>
    public Func<string, string> PathFromCopy { get; init; } = path => path;

    public static RewriteOptions From(Func<string, string?> property) =>
        new(
            string.Equals(property("MagicFramesCaptureLocals")?.Trim(), "true", StringComparison.OrdinalIgnoreCase),
            !string.Equals(property("MagicFramesTracing")?.Trim(), "false", StringComparison.OrdinalIgnoreCase)
        );
}
