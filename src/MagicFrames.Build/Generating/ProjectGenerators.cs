using MagicFrames.Build.Reading;
using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Build.Generating;

/// <summary>
/// Runs the project's source generators as the compiler would. Their output is what the program gets, so that they
/// never see a rewritten copy. Their diagnostics are dropped: the check runs them again, and reports those.
/// </summary>
internal sealed class ProjectGenerators
{
    private readonly CancellationToken cancellation;
    private readonly LoadedGenerators[] loaded;
    private GeneratorDriver driver;

    public ProjectGenerators(BuildRequest request, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        loaded = GeneratorCache.For(request);
        driver = CSharpGeneratorDriver.Create(
            loaded.SelectMany(assembly => assembly.Generators),
            request.AdditionalFiles,
            request.ParseOptions,
            new GeneratorSettings(request),
            new GeneratorDriverOptions(baseDirectory: request.GeneratedFolder)
        );
    }

    /// <summary>A warning for each generator that could not be made, or that threw in the last run.</summary>
    public IEnumerable<Diagnostic> Failures
    {
        get
        {
            var thrown = driver
                .GetRunResult()
                .Results.Where(result => result.Exception is not null)
                .Select(result => new GeneratorFailure(NameOf(result.Generator), result.Exception!.Message));
            return loaded
                .SelectMany(assembly => assembly.Failures)
                .Concat(thrown)
                .Select(failure => Diagnostic.Create(Rules.GeneratorFailed, null, failure.Name, failure.Reason));
        }
    }

    /// <summary>The generated files, in the compiler's order. A second run repeats only what has changed.</summary>
    public SyntaxTree[] Run(CSharpCompilation project)
    {
        driver = driver.RunGeneratorsAndUpdateCompilation(project, out var whole, out _, cancellation);
        return [.. whole.SyntaxTrees.Skip(project.SyntaxTrees.Length)];
    }

    private static string NameOf(ISourceGenerator generator) => generator.GetGeneratorType().Name;
}
