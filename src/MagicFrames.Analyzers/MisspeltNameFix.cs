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
        var argument = root?.FindNode(context.Span, getInnermostNodeForTie: true).FirstAncestorOrSelf<ArgumentSyntax>();
        if (model is null || argument is null || KnownCall.FunctionOf(argument.Expression, model) is not { } function)
        {
            return;
        }

        foreach (var diagnostic in context.Diagnostics)
        {
            var misspelt = diagnostic.Properties[Rules.MisspeltName];
            var closest = diagnostic.Properties[Rules.ClosestName];
            var parameter = function.Parameters.FirstOrDefault(each => each.Name == misspelt);
            var isFree = function.Parameters.All(other => other.Name != closest);
            if (closest is not null && isFree && parameter is { DeclaringSyntaxReferences.IsEmpty: false })
            {
                context.RegisterCodeFix(RenameParameter(context.Document, parameter, closest), diagnostic);
            }
        }
    }

    private static CodeAction RenameParameter(Document document, IParameterSymbol parameter, string name)
    {
        var solution = document.Project.Solution;
        return CodeAction.Create(
            $"Rename parameter '{parameter.Name}' to '{name}'",
            token => Renamer.RenameSymbolAsync(solution, parameter.OriginalDefinition, default, name, token),
            equivalenceKey: $"{nameof(MisspeltNameFix)} {name}"
        );
    }
}
