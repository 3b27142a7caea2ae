using MagicFrames.Build.Generating;
using MagicFrames.Build.Reporting;

namespace MagicFrames.Build.Writing;

/// <summary>What the build step made of a project.</summary>
/// <param name="Sources">One for each of the user's files, changed or not.</param>
/// <param name="Generated">One for each generated file.</param>
/// <param name="Findings">Our diagnostics.</param>
internal sealed record BuildResult(
    IReadOnlyList<RewrittenFile> Sources,
    IReadOnlyList<GeneratedFile> Generated,
    IReadOnlyList<Finding> Findings
)
{
    public static BuildResult Nothing { get; } = new([], [], []);

    /// <summary>Source that lets the check accept the magic results in Razor files; null if there are none.</summary>
    public string? StandIns { get; init; }

    /// <summary>All that went through the rewriter.</summary>
    public IEnumerable<RewrittenFile> SourcesAndPages =>
        Sources.Concat(Generated.Select(file => file.Page).OfType<RewrittenFile>());

    /// <summary>Whether there is nothing to change or to say, so that the build can go on without us.</summary>
    public bool IsEmpty => Findings.Count == 0 && SourcesAndPages.All(file => file.Rewritten is null);

    public bool HasErrors => Findings.Any(finding => finding.Severity == DiagnosticSeverity.Error);
}
