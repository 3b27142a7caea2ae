using System.Collections.Immutable;
using MagicFrames.Build.Reading;
using MagicFrames.Build.Reporting;
using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Build;

/// <summary>
/// The entry from MSBuild. It is a source generator only to be hosted: the compiler call that loads it compiles
/// nothing, but brings the project's references and options, the SDK's own Roslyn, and a server that is already warm.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class BuildStep : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var inputs = context
            .CompilationProvider.Combine(context.AdditionalTextsProvider.Collect())
            .Combine(context.AnalyzerConfigOptionsProvider);
        context.RegisterSourceOutput(inputs, static (output, input) =>
            Run((CSharpCompilation)input.Left.Left, input.Left.Right, input.Right, output)
        );
    }

    private static void Run(
        CSharpCompilation host,
        ImmutableArray<AdditionalText> texts,
        AnalyzerConfigOptionsProvider config,
        SourceProductionContext output
    )
    {
        // The call that checks the user's code loads this assembly too, for the relay alone.
        if (DiagnosticRelay.HasWork(config))
        {
            return;
        }

        try
        {
            new ProjectBuild(new BuildRequest(host, texts, config), output.CancellationToken).Run();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Left to the compiler, this would be a mere warning.
            var details = exception.ToString().ReplaceLineEndings(" ");
            output.ReportDiagnostic(Diagnostic.Create(Rules.Fault, null, host.AssemblyName, details));
        }
    }
}
