using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter;

/// <summary>What rewriting one file gave.</summary>
/// <param name="Original">The user's file.</param>
/// <param name="Checked">The file with its magic results declared and no other change; null when it has none.</param>
/// <param name="Rewritten">The file to compile; null when it needs no change.</param>
/// <param name="Diagnostics">Located in <paramref name="Original"/>.</param>
/// <param name="Coverage">How many of its functions capture their locals.</param>
internal sealed record RewrittenFile(
    SyntaxTree Original,
    string? Checked,
    string? Rewritten,
    IReadOnlyList<Diagnostic> Diagnostics,
    CaptureCoverage Coverage
)
{
    /// <summary><see cref="Rewritten"/>, with where the user's text went in it.</summary>
    public RewrittenCopy? Copy { get; init; }
}
