namespace MagicFrames.Rewriter.Model;

/// <summary>The MSBuild properties that steer the rewriter.</summary>
/// <param name="CaptureLocals">Whether methods capture their locals without an attribute that asks for it.</param>
/// <param name="Tracing">False leaves <c>[Traced]</c> and <c>[Narrated]</c> methods as written.</param>
internal sealed record RewriteOptions(bool CaptureLocals = false, bool Tracing = true)
{
    /// <summary>Whether <see cref="CaptureLocals"/> passes over the methods in which it would be dear.</summary>
    public bool CaptureIsAutomatic { get; init; }

    /// <summary>Whether the assembly gets the text of the statements that may throw.</summary>
    public bool EmbedSource { get; init; } = true;

    /// <summary>Whether assertions note the values of their parts. <c>MagicFrames.Testing</c> turns this on.</summary>
    public bool ExplainAssertions { get; init; }

    /// <summary>Whether the program counts what it runs, and writes <see cref="ProfilePath"/> when it exits.</summary>
    public bool RecordProfile { get; init; }

    /// <summary>Where the project's <c>magicframes.profile</c> is, or would be.</summary>
    public string ProfilePath { get; init; } = "magicframes.profile";

    /// <summary>The text at <see cref="ProfilePath"/>; null when there is no such file.</summary>
    public string? ProfileText { get; init; }

    /// <summary>
    /// How a compiled copy names a user's file. The build makes it relative: the copy's hash goes into the symbols,
    /// and would otherwise differ with the folder that the project is built in.
    /// </summary>
    public Func<string, string> PathFromCopy { get; init; } = path => path;

    /// <summary>Whether a file is a generator's output that is compiled as it is, and so captures nothing.</summary>
    public Func<SyntaxTree, bool> IsLeftAsGenerated { get; init; } = _ => false;

    public static RewriteOptions From(Func<string, string?> property)
    {
        var isRecording = Is("MagicFramesRecordProfile", "true");
        var isEveryMethod = Is("MagicFramesCaptureLocals", "true");
        var isAuto = Is("MagicFramesCaptureLocals", "auto");

        // The targets ask 'auto' to yield where it would stand in the way of hot reload.
        var isAutomatic = isAuto && !Is("MagicFramesCaptureYields", "true");

        // A profile measures capture's own bookkeeping, so a recording build captures whatever the property says.
        return new RewriteOptions(isEveryMethod || isAutomatic || isRecording, !Is("MagicFramesTracing", "false"))
        {
            CaptureIsAutomatic = !isEveryMethod && (isAutomatic || isRecording),
            EmbedSource = !Is("MagicFramesEmbedSource", "false"),
            ExplainAssertions = Is("MagicFramesExplainAssertions", "true"),
            RecordProfile = isRecording,
        };

        bool Is(string name, string value) =>
            string.Equals(property(name)?.Trim(), value, StringComparison.OrdinalIgnoreCase);
    }
}
