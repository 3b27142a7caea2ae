using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Finds a function's locals, and works out their scopes from syntax. Asking Roslyn what is in scope at each site would
/// be slow, because it lists every visible type too.
/// </summary>
internal static class LocalFinder
{
    public static IReadOnlyList<Local> LocalsOf(Function function, SemanticModel model)
    {
        var initializer = (function.Syntax as ConstructorDeclarationSyntax)?.Initializer?.OwnNodes() ?? [];
        var locals = new List<Local>();
        foreach (var declaration in initializer.Concat(function.Nodes).Where(DeclaresALocal))
        {
            if (
                ScopeOf(declaration, function) is { } scope
                && model.GetDeclaredSymbol(declaration) is ILocalSymbol { Name.Length: > 0 } symbol
            )
            {
                locals.Add(new Local(symbol, function, declaration, scope.Node, scope.Span));
            }
        }

        return locals;
    }

    private static bool DeclaresALocal(SyntaxNode node) =>
        node is VariableDeclaratorSyntax or SingleVariableDesignationSyntax
        || node is ForEachStatementSyntax or CatchDeclarationSyntax;

    /// <summary>Null for a variable of a query clause, which is a function of its own.</summary>
    private static (SyntaxNode Node, TextSpan Span)? ScopeOf(SyntaxNode declaration, Function function)
    {
        if (declaration is ForEachStatementSyntax each)
        {
            return (each, each.Statement.Span);
        }

        for (var node = declaration; node != function.Body; node = node.Parent!)
        {
            if (FunctionMap.IsQueryLambda(node))
            {
                return null;
            }

            switch (node.Parent)
            {
                case ConstructorInitializerSyntax:
                    return (function.Syntax, function.Syntax.Span);
                case ForEachVariableStatementSyntax loop when loop.Variable == node:
                    return (loop, loop.Statement.Span);
                case ForStatementSyntax loop when node is ExpressionSyntax step && loop.Incrementors.Contains(step):
                    return (step, loop.Incrementors.Span);
                case SwitchExpressionArmSyntax or CatchClauseSyntax or SwitchSectionSyntax:
                case WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax:
                case UsingStatementSyntax or FixedStatementSyntax:
                    return (node.Parent, node.Parent.Span);
                case StatementSyntax statement:
                    return ScopeRound(statement);
            }
        }

        return (function.Body, function.Body.Span);
    }

    /// <summary>The scope of what a statement declares for the code after it.</summary>
    private static (SyntaxNode Node, TextSpan Span) ScopeRound(StatementSyntax statement)
    {
        var container = statement.Container() ?? statement;
        if (container is SwitchSectionSyntax { Parent: SwitchStatementSyntax choice })
        {
            return (choice, TextSpan.FromBounds(choice.OpenBraceToken.SpanStart, choice.Span.End));
        }

        return (container, container.Span);
    }
}
