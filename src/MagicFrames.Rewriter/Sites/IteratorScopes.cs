using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Finds the iterators that may hold a <c>Let</c> which a helper made for them, as in <c>using (BeginScope())</c>.</summary>
internal static class IteratorScopes
{
    public static bool MayHoldLet(FileContext file, YieldStatementSyntax yield) =>
        yield.Expression is not null
        && ResourcesRound(yield)
            .Any(resource => file.Project.MayLet && MayBeAScope(file.Model.GetTypeInfo(resource).Type, file));

    private static IEnumerable<ExpressionSyntax> ResourcesRound(YieldStatementSyntax yield) =>
        yield
            .Ancestors()
            .TakeWhile(node => !FunctionMap.IsFunction(node))
            .SelectMany(node =>
                node is UsingStatementSyntax statement
                    ? [statement.Expression ?? (SyntaxNode)statement.Declaration!]
                    : node.UsingDeclarations()
                        .Where(declaration => declaration.SpanStart < yield.SpanStart)
                        .Select(SyntaxNode (declaration) => ((LocalDeclarationStatementSyntax)declaration).Declaration)
            )
            .SelectMany(resource =>
                resource is VariableDeclarationSyntax declaration
                    ? declaration.Variables.Select(variable => variable.Initializer?.Value)
                    : [resource as ExpressionSyntax]
            )
            .OfType<ExpressionSyntax>();

    /// <summary>A stream or an enumerator of the base library is none, and those are most of what iterators use.</summary>
    private static bool MayBeAScope(ITypeSymbol? type, FileContext file) =>
        type is { Name: "IDisposable" or "IAsyncDisposable" or "ConfiguredAsyncDisposable" } or IDynamicTypeSymbol
        || (
            type?.ContainingAssembly is { } assembly
            && (assembly.Is(file.Model.Compilation.Assembly) || ProjectFacts.KnowsTheLibrary(assembly))
        );
}
