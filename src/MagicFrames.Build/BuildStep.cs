using System.Collections.Concurrent;
using System.Collections.Immutable;
using MagicFrames.Rewriter;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MagicFrames.Build;

/// <summary>
/// Runs the rewriter for MSBuild. It is a source generator only to be hosted: the compiler call that loads it compiles
/// nothing, but brings the project's references and options, the SDK's own Roslyn, and a server that is already warm.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class BuildStep : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(
            context
                .CompilationProvider.Combine(context.AdditionalTextsProvider.Collect())
                .Combine(context.AnalyzerConfigOptionsProvider),
            static (output, input) =>
            {
                try
                {
                    Run((CSharpCompilation)input.Left.Left, input.Left.Right, input.Right, output);
                }
                catch (Exception exception) when (exception is not OperationCanceledException)
                {
                    // Left to the compiler, this would be a mere warning, and the program would be built unrewritten.
                    output.ReportDiagnostic(
                        Diagnostic.Create(
                            Rules.Fault,
                            null,
                            input.Left.Left.AssemblyName,
                            exception.ToString().ReplaceLineEndings(" ")
                        )
                    );
                }
            }
        );

    private static void Run(
        CSharpCompilation host,
        ImmutableArray<AdditionalText> texts,
        AnalyzerConfigOptionsProvider config,
        SourceProductionContext output
    )
    {
        var cancellation = output.CancellationToken;
        var request = new BuildRequest(texts);
        var settings = new FileSettings(request);
        var folder = new OutputFolder(request, settings);
        var parseOptions = (CSharpParseOptions)host.SyntaxTrees[0].Options;
        var trees = InParallel([.. request.Sources], cancellation)
            .Select(source =>
                source.GetText(cancellation) is { } text
                    ? CSharpSyntaxTree.ParseText(text, parseOptions, source.Path, cancellation)
                    : null
            )
            .ToArray();

        // The compiler stops at a syntax error or a missing file, and says it better than a rewriter could.
        RewrittenFile[] files = [];
        if (
            trees.All(tree =>
                tree?.GetDiagnostics(cancellation).Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                == false
            )
        )
        {
            var project = host.RemoveAllSyntaxTrees().AddSyntaxTrees(trees!);
            var options = RewriteOptions.From(name =>
                config.GlobalOptions.TryGetValue("build_property." + name, out var value) ? value : null
            ) with
            {
                PathFromCopy = folder.PathFromCopy,
            };
            project = ProjectGenerators.Run(project, request, parseOptions, config, cancellation);
            if (ProjectRewriter.For(project, options, cancellation) is { } rewriter)
            {
                files = [.. InParallel(trees, cancellation).Select(tree => rewriter.Rewrite(tree!, cancellation))];
            }

            foreach (
                var diagnostic in CompilationWithAnalyzers
                    .GetEffectiveDiagnostics(files.SelectMany(file => file.Diagnostics), project)
                    .Where(each => !each.IsSuppressed)
            )
            {
                Report(diagnostic, settings, output);
            }
        }

        folder.Write(files);
    }

    /// <summary>Files differ too much in size to be shared out in advance.</summary>
    private static ParallelQuery<T> InParallel<T>(T[] files, CancellationToken cancellation) =>
        Partitioner.Create(files, loadBalance: true).AsParallel().AsOrdered().WithCancellation(cancellation);

    /// <summary>The host does not have the user's trees, so a diagnostic names its file by path and takes its severity along.</summary>
    private static void Report(Diagnostic diagnostic, FileSettings settings, SourceProductionContext output)
    {
        var place = diagnostic.Location.GetMappedLineSpan();
        var severity =
            diagnostic.DefaultSeverity == DiagnosticSeverity.Error
                ? DiagnosticSeverity.Error
                : settings.SeverityOf(diagnostic.Id, diagnostic.Location.SourceTree!.FilePath) switch
                {
                    ReportDiagnostic.Suppress or ReportDiagnostic.Hidden => DiagnosticSeverity.Hidden,
                    ReportDiagnostic.Info => DiagnosticSeverity.Info,
                    ReportDiagnostic.Warn => DiagnosticSeverity.Warning,
                    ReportDiagnostic.Error => DiagnosticSeverity.Error,
                    _ => diagnostic.DefaultSeverity,
                };
        output.ReportDiagnostic(
            Diagnostic.Create(
                diagnostic.Id,
                diagnostic.Descriptor.Category,
                diagnostic.GetMessage(null),
                severity,
                severity,
                isEnabledByDefault: true,
                warningLevel: severity == DiagnosticSeverity.Error ? 0 : 1,
                location: Location.Create(place.Path, diagnostic.Location.SourceSpan, place.Span),
                customTags: diagnostic.Descriptor.CustomTags
            )
        );
    }
}
