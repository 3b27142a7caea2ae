using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Stages;

namespace MagicFrames.Rewriter;

/// <summary>
/// The rewriter's entry: a compilation in, changed source out. The build and the editor both come through here.
/// <see cref="FilePlanner"/> lists what happens to each file.
/// </summary>
internal sealed class ProjectRewriter
{
    private readonly CSharpCompilation compilation;
    private readonly ProjectFacts facts;

    private ProjectRewriter(CSharpCompilation compilation, RewriteOptions options, CancellationToken cancellation)
    {
        this.compilation = compilation;
        facts = new ProjectFacts(compilation, options, cancellation);
    }

    /// <summary>Null when the compilation does not reference the library, and so has nothing to rewrite.</summary>
    public static ProjectRewriter? For(
        CSharpCompilation compilation,
        RewriteOptions options,
        CancellationToken cancellation
    )
    {
        var hasLibrary = compilation.ReferencedAssemblyNames.Any(name => name.Name == Library.AssemblyName);
        return hasLibrary ? new ProjectRewriter(compilation, options, cancellation) : null;
    }

    /// <summary>Never throws for a fault of its own: that becomes one diagnostic that names the file.</summary>
    public RewrittenFile Rewrite(SyntaxTree tree, CancellationToken cancellation)
    {
        try
        {
            return Emit(FilePlanner.Plan(compilation, facts, tree, cancellation));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new RewrittenFile(tree, null, null, Explain(exception, tree, cancellation), new CaptureCoverage());
        }
    }

    /// <summary>The results that the build would declare in a file.</summary>
    public IReadOnlyList<DeclaredResult> ResultsIn(SyntaxTree tree, CancellationToken cancellation) =>
        UnlessFaulty(() => ResultDeclarer.Declare(compilation, tree, cancellation).Results) ?? [];

    public MagicUses? UsesIn(SyntaxTree tree, CancellationToken cancellation) =>
        UnlessFaulty(() => FilePlanner.Plan(compilation, facts, tree, cancellation).Uses);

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

    private RewrittenFile Emit(FileContext file)
    {
        var source = file.Source;
        if (file.Edits.IsEmpty && !source.HasDeclarations)
        {
            return new RewrittenFile(source.Original, null, null, file.Diagnostics, file.Coverage);
        }

        var copy = source.CopyWith(file.Edits, facts.Options.PathFromCopy);
        var checkedText = source.HasDeclarations ? source.CheckedText() : null;
        return new RewrittenFile(source.Original, checkedText, copy.Text, file.Diagnostics, file.Coverage)
        {
            Copy = copy,
        };
    }

    private Diagnostic[] Explain(Exception exception, SyntaxTree tree, CancellationToken cancellation)
    {
        var reason = exception switch
        {
            InsufficientExecutionStackException =>
                "its code is nested too deeply. Split the deepest expression or statement.",
            NotSupportedException => exception.Message,
            _ => null,
        };

        // Code that does not compile can be any shape, and the compiler's own message is the useful one.
        if (reason is null && HasErrorsOfItsOwn(tree, cancellation))
        {
            return [];
        }

        var details = exception.ToString().Replace("\r", "").Replace('\n', ' ');
        reason ??= $"this is a fault in MagicFrames; please report it. {details}";
        var place = Location.Create(tree, default);
        return [Diagnostic.Create(Rules.Fault, place, Path.GetFileName(tree.FilePath), reason)];
    }

    /// <summary>An unknown name is not counted: it may be a result that was still to be declared.</summary>
    private bool HasErrorsOfItsOwn(SyntaxTree tree, CancellationToken cancellation) =>
        compilation
            .GetSemanticModel(tree)
            .GetDiagnostics(null, cancellation)
            .Any(each => each is { DefaultSeverity: DiagnosticSeverity.Error, Id: not ("CS0103" or "CS0165") });
}
