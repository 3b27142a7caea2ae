using System.Collections.Immutable;
using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Analyzers;

/// <summary>Shows the build's diagnostics in the editor, by running the same rewriter and dropping its text.</summary>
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
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext context)
    {
        var config = context.Options.AnalyzerConfigOptionsProvider;
        if (!config.IsBuilding() && context.Compilation.Checker(config, context.CancellationToken) is { } rewriter)
        {
            context.RegisterSemanticModelAction(file => Report(file, rewriter));
        }
    }

    private static void Report(SemanticModelAnalysisContext context, ProjectRewriter rewriter)
    {
        var file = rewriter.Rewrite(context.SemanticModel.SyntaxTree, context.CancellationToken);
        foreach (var diagnostic in file.Diagnostics)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }
}
