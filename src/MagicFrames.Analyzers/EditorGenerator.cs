using MagicFrames.Rewriter.Results;

namespace MagicFrames.Analyzers;

/// <summary>
/// Adds, for editors only, what makes source behave without its rewrite: stand-ins for undeclared results, and the
/// <see cref="HotReloadGuard"/>.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class EditorGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var sources = context
            .CompilationProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => Generate(input.Left, input.Right, cancellation));
        context.RegisterSourceOutput(sources, Add);
    }

    private static Sources Generate(
        Compilation compilation,
        AnalyzerConfigOptionsProvider config,
        CancellationToken cancellation
    )
    {
        if (config.IsBuilding())
        {
            return default;
        }

        var rewriter = ProjectRewriter.For((CSharpCompilation)compilation, config.RewriteOptions(), cancellation);
        if (rewriter is null)
        {
            return default;
        }

        var results = compilation.SyntaxTrees.SelectMany(tree => rewriter.ResultsIn(tree, cancellation));
        return new Sources(StandIns.Source(results), HotReloadGuard.Source(compilation, rewriter, cancellation));
    }

    private static void Add(SourceProductionContext output, Sources sources)
    {
        if (sources.StandIns is not null)
        {
            output.AddSource("Results.g.cs", sources.StandIns);
        }

        if (sources.Guard is not null)
        {
            output.AddSource("HotReload.g.cs", sources.Guard);
        }
    }

    private readonly record struct Sources(string? StandIns, string? Guard);
}
