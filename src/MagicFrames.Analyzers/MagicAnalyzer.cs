using System.Collections.Immutable;
using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Analyzers;

/// <summary>Shows the build step's diagnostics in the editor, by running the same rewriter and dropping its text.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MagicAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. Rules.All];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            var config = start.Options.AnalyzerConfigOptionsProvider;
            if (!config.IsBuilding() && start.Compilation.Checker(config, start.CancellationToken) is { } rewriter)
            {
                start.RegisterSemanticModelAction(file =>
                {
                    foreach (
                        var diagnostic in rewriter
                            .Rewrite(file.SemanticModel.SyntaxTree, file.CancellationToken)
                            .Diagnostics
                    )
                    {
                        file.ReportDiagnostic(diagnostic);
                    }
                });
            }
        });
    }
}
