using MagicFrames.Build.Generating;
using MagicFrames.Build.Reading;
using MagicFrames.Build.Reporting;
using MagicFrames.Build.Writing;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Profiling;
using MagicFrames.Rewriter.Razor;
using MagicFrames.Rewriter.Results;

namespace MagicFrames.Build;

/// <summary>What the build step does for one project, in order.</summary>
internal sealed class ProjectBuild(BuildRequest request, CancellationToken cancellation)
{
    public void Run()
    {
        var settings = new FileSettings(request);
        var copies = new Copies(request, settings);
        var written = UserCode.Read(request, cancellation);
        var result = written is null ? BuildResult.Nothing : Rewrite(written, settings, copies);
        new OutputFolder(request, copies).Write(result);
    }

    private static IEnumerable<Diagnostic> ProfileDamage(RewriteOptions options)
    {
        if (CaptureProfile.Of(options).Damage is { } damage)
        {
            var start = new LinePosition(damage.Line - 1, 0);
            var place = Location.Create(options.ProfilePath, default, new LinePositionSpan(start, start));
            yield return Diagnostic.Create(Rules.DamagedProfile, place, damage.Message);
        }
    }

    private BuildResult Rewrite(CSharpCompilation written, FileSettings settings, Copies copies)
    {
        // 1. Run the generators on the code as it is written. The rewriter must know the types that they add.
        var generators = new ProjectGenerators(request, cancellation);
        var generated = generators.Run(written);
        var project = written.AddSyntaxTrees(generated);
        var leftAlone = generated.Where(tree => !RazorCode.IsRazor(tree)).ToHashSet();
        var options = request.Options with
        {
            PathFromCopy = copies.PathFromCopy,
            IsLeftAsGenerated = leftAlone.Contains,
        };
        if (ProjectRewriter.For(project, options, cancellation) is not { } rewriter)
        {
            return BuildResult.Nothing;
        }

        // 2. Rewrite the user's code, which includes what Razor has put into the files that it generates.
        RewrittenFile[] RewriteAll(IEnumerable<SyntaxTree> trees) =>
            trees.SelectInParallel(tree => rewriter.Rewrite(tree, cancellation), cancellation);
        var sources = RewriteAll(written.SyntaxTrees);
        var pages = RewriteAll(generated.Where(RazorCode.IsRazor));

        // 3. Code that uses a magic result has no type until that is declared, so generators need a second look.
        if (sources.Any(file => file.Checked is not null))
        {
            generated = generators.Run(WithResultsDeclared(written, sources));
        }

        // 4. Point interceptors at the copies.
        var interceptors = new Interceptors(sources, request.Paths, copies.PathToCompile);
        GeneratedFile[] generatedFiles = [.. generated.Select(tree => Compiled(tree, pages, interceptors))];

        Diagnostic[] diagnostics =
        [
            .. ProfileDamage(options),
            .. generators.Failures,
            .. sources.Concat(pages).SelectMany(file => file.Diagnostics),
            .. interceptors.Failures,
        ];
        return new BuildResult(sources, generatedFiles, Finding.From(diagnostics, project, settings))
        {
            StandIns = StandInsFor(pages, rewriter),
        };
    }

    private static CSharpCompilation WithResultsDeclared(CSharpCompilation written, RewrittenFile[] sources) =>
        written.RemoveAllSyntaxTrees().AddSyntaxTrees(sources.Select(file => file.Copy?.Source ?? file.Original));

    private static GeneratedFile Compiled(SyntaxTree tree, RewrittenFile[] pages, Interceptors interceptors)
    {
        var page = Array.Find(pages, each => each.Original.FilePath == tree.FilePath);
        return new GeneratedFile(tree, interceptors.Redirect(tree), page);
    }

    /// <summary>The check runs Razor itself, so it cannot be given a page with its results declared.</summary>
    private string? StandInsFor(RewrittenFile[] pages, ProjectRewriter rewriter)
    {
        var withResults = pages.Where(page => page.Checked is not null);
        return StandIns.Source(withResults.SelectMany(page => rewriter.ResultsIn(page.Original, cancellation)));
    }
}
