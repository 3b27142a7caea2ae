using MagicFrames.Rewriter;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Analyzers;

internal static class BuildSettings
{
    /// <summary>True in a real build, where the build step has done the work; false in an editor.</summary>
    public static bool IsBuilding(this AnalyzerConfigOptionsProvider config) =>
        config.GlobalOptions.TryGetValue("magicframes.building", out var value) && value == "true";

    public static RewriteOptions RewriteOptions(this AnalyzerConfigOptionsProvider config) =>
        Rewriter.Model.RewriteOptions.From(name =>
            config.GlobalOptions.TryGetValue("build_property." + name, out var value) ? value : null
        );

    /// <summary>A rewriter for finding mistakes. Project-wide capture finds none, and is most of the cost.</summary>
    public static ProjectRewriter? Checker(
        this Compilation compilation,
        AnalyzerConfigOptionsProvider config,
        CancellationToken cancellation
    )
    {
        var options = config.RewriteOptions() with { CaptureLocals = false };
        return ProjectRewriter.For((CSharpCompilation)compilation, options, cancellation);
    }
}
