using System.Collections.Immutable;
using System.Composition;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Rename;
using Microsoft.CodeAnalysis.Text;

namespace MagicFrames.Analyzers;

/// <summary>Renames a magic function's parameter or result to the caller's variable that it nearly matches.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MisspeltNameFix))]
[Shared]
public sealed class MisspeltNameFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [Rules.MissingName.Id, Rules.ResultInOtherCase.Id, Rules.MisspeltResult.Id];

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
            var misspelt = diagnostic.Properties[Rules.MisspeltName]!;
            var closest = diagnostic.Properties[Rules.ClosestName];
            if (closest is not null && FixFor(context.Document, function, diagnostic, misspelt, closest) is { } fix)
            {
                context.RegisterCodeFix(fix, diagnostic);
            }
        }
    }

    /// <summary>Null when the function has no source, or has another parameter of the new name.</summary>
    private static CodeAction? FixFor(
        Document document,
        IMethodSymbol function,
        Diagnostic diagnostic,
        string misspelt,
        string closest
    )
    {
        if (function.DeclaringSyntaxReferences is not [var declaration, ..])
        {
            return null;
        }

        // A function can take an input by the same name as a result that it returns.
        var isInput = diagnostic.Id == Rules.MissingName.Id;
        var parameter = function.Parameters.FirstOrDefault(each =>
            each.Name == misspelt && (isInput || each.RefKind == RefKind.Out)
        );
        if (parameter is null)
        {
            return RenameReturned(document.Project.Solution, declaration.GetSyntax(), misspelt, closest);
        }

        var isFree = function.Parameters.All(other => other.Name != closest);
        return isFree ? RenameParameter(document, parameter, closest) : null;
    }

    private static CodeAction? RenameReturned(Solution solution, SyntaxNode function, string misspelt, string name)
    {
        var changes = ReturnedNames.In(function, misspelt).Select(token => Relabel(token, name)).ToArray();
        if (changes.Length == 0 || solution.GetDocument(function.SyntaxTree) is not { } document)
        {
            return null;
        }

        return CodeAction.Create(
            $"Rename result '{misspelt}' to '{name}'",
            token => Task.FromResult(document.WithText(function.SyntaxTree.GetText(token).WithChanges(changes))),
            equivalenceKey: $"{nameof(MisspeltNameFix)} {name}"
        );
    }

    /// <summary>
    /// Replaces a label. A name that comes from the value, as in <c>new { totl }</c>, gets a label in front.
    /// </summary>
    private static TextChange Relabel(SyntaxToken written, string name)
    {
        var label = Snippets.Identifier(name);
        if (!ReturnedNames.IsInferred(written))
        {
            return new TextChange(written.Span, label);
        }

        var part = written
            .Parent!.Ancestors()
            .First(node => node is ArgumentSyntax or AnonymousObjectMemberDeclaratorSyntax);
        return new TextChange(new TextSpan(part.SpanStart, 0), part is ArgumentSyntax ? $"{label}: " : $"{label} = ");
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
