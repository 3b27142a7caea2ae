using System.Collections.Immutable;
using System.Composition;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Results;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Rename;

namespace MagicFrames.Analyzers;

/// <summary>Renames a magic function's parameter to the caller's variable that it nearly matches.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MisspeltNameFix))]
[Shared]
public sealed class MisspeltNameFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.MissingName.Id];

    /// <summary>None: each near miss needs a look of its own.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        var function = root
            ?.FindNode(context.Span, getInnermostNodeForTie: true)
            .FirstAncestorOrSelf<ArgumentSyntax>()
            ?.Expression;
        foreach (var diagnostic in context.Diagnostics)
        {
            if (
                model is not null
                && function is not null
                && diagnostic.Properties[Rules.ClosestName] is { } closest
                && KnownCall.FunctionOf(function, model) is { } method
                && method.Parameters.All(other => other.Name != closest)
                && method.Parameters.FirstOrDefault(each => each.Name == diagnostic.Properties[Rules.MisspeltName])
                    is { DeclaringSyntaxReferences.IsEmpty: false } parameter
            )
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        $"Rename parameter '{parameter.Name}' to '{closest}'",
                        cancellation =>
                            Renamer.RenameSymbolAsync(
                                context.Document.Project.Solution,
                                parameter.OriginalDefinition,
                                default,
                                closest,
                                cancellation
                            ),
                        equivalenceKey: $"{nameof(MisspeltNameFix)} {closest}"
                    ),
                    diagnostic
                );
            }
        }
    }
}
