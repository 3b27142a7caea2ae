using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Sites;
using MagicFrames.Rewriter.Stages;

namespace MagicFrames.Rewriter;

/// <summary>What rewriting one file gave.</summary>
/// <param name="Original">The user's file.</param>
/// <param name="Checked">The file with its magic results declared and nothing else changed; null when it has none.</param>
/// <param name="Rewritten">The file to compile; null when it needs no change.</param>
/// <param name="Diagnostics">Located in <paramref name="Original"/>.</param>
/// <param name="Coverage">How many of its functions capture their locals.</param>
internal sealed record RewrittenFile(
    SyntaxTree Original,
    string? Checked,
    string? Rewritten,
    IReadOnlyList<Diagnostic> Diagnostics,
    CaptureCoverage Coverage
);

/// <summary>The rewriter's entry: a compilation in, changed source out. The build and the editor both come through here.</summary>
internal sealed class ProjectRewriter
{
    private readonly CSharpCompilation compilation;
    private readonly ProjectFacts facts;

    private ProjectRewriter(CSharpCompilation compilation, RewriteOptions options, CancellationToken cancellation)
    {
        this.compilation = compilation;
        facts = new ProjectFacts(compilation, options, cancellation);
    }

    /// <summary>Null when the compilation does not reference the run-time library, and so can have nothing to rewrite.</summary>
    public static ProjectRewriter? For(
        CSharpCompilation compilation,
        RewriteOptions options,
        CancellationToken cancellation
    ) =>
        compilation.ReferencedAssemblyNames.Any(name => name.Name == Library.AssemblyName)
            ? new(compilation, options, cancellation)
            : null;

    /// <summary>Never throws for a fault of its own: that becomes one diagnostic that names the file.</summary>
    public RewrittenFile Rewrite(SyntaxTree tree, CancellationToken cancellation)
    {
        try
        {
            var file = Plan(tree, cancellation);
            var source = file.Source;
            var rewritten =
                file.Edits.IsEmpty && !source.HasDeclarations
                    ? null
                    : source.RewrittenText(file.Edits, facts.Options.PathFromCopy);
            return new RewrittenFile(
                tree,
                source.HasDeclarations ? source.CheckedText() : null,
                rewritten,
                file.Diagnostics,
                file.Coverage
            );
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Code that does not compile can be any shape, and the compiler's own message is the useful one.
            if (
                exception is not (InsufficientExecutionStackException or NotSupportedException)
                && HasErrorsOfItsOwn(tree, cancellation)
            )
            {
                return new RewrittenFile(tree, null, null, [], new CaptureCoverage());
            }

            var reason =
                exception is InsufficientExecutionStackException
                    ? "its code is nested too deeply. Split the deepest expression or statement."
                : exception is NotSupportedException ? exception.Message
                : $"this is a fault in MagicFrames; please report it. {exception.ToString().Replace("\r", "").Replace('\n', ' ')}";
            var diagnostic = Diagnostic.Create(
                Rules.Fault,
                Location.Create(tree, default),
                Path.GetFileName(tree.FilePath),
                reason
            );
            return new RewrittenFile(tree, null, null, [diagnostic], new CaptureCoverage());
        }
    }

    /// <summary>The results that the build would declare in a file.</summary>
    public IReadOnlyList<DeclaredResult> ResultsIn(SyntaxTree tree, CancellationToken cancellation) =>
        UnlessFaulty(() => ResultDeclarer.Declare(compilation, tree, cancellation).Results) ?? [];

    public MagicUses? UsesIn(SyntaxTree tree, CancellationToken cancellation) =>
        UnlessFaulty(() => Plan(tree, cancellation).Uses);

    /// <summary>For the editor's side questions. <see cref="Rewrite"/> meets the same fault, and reports it.</summary>
    private static T? UnlessFaulty<T>(Func<T> ask)
        where T : class
    {
        try
        {
            return ask();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return null;
        }
    }

    private FileContext Plan(SyntaxTree tree, CancellationToken cancellation)
    {
        var file = new FileContext(ResultDeclarer.Declare(compilation, tree, cancellation), facts, cancellation);
        var attributes = new AttributeFinder(file);

        // Instrumenting comes first because it hoists declarations, which lets a frame's guard fit one statement.
        Instrumenter.PlanAll(file, attributes);
        file.Branches.Write();
        new SitePlanner(file, attributes).PlanAll();
        ArgumentTexts.Preserve(file);
        file.Statics.Write();
        return file;
    }

    /// <summary>An unknown name is not counted: it may be a result that was still to be declared.</summary>
    private bool HasErrorsOfItsOwn(SyntaxTree tree, CancellationToken cancellation) =>
        compilation
            .GetSemanticModel(tree)
            .GetDiagnostics(null, cancellation)
            .Any(diagnostic =>
                diagnostic is { DefaultSeverity: DiagnosticSeverity.Error, Id: not ("CS0103" or "CS0165") }
            );
}
