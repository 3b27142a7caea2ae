using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>A local variable of a function.</summary>
/// <param name="symbol">The variable.</param>
/// <param name="function">The function that declares it.</param>
/// <param name="declaration">Its declarator, designation, <c>foreach</c> statement or <c>catch</c> declaration.</param>
/// <param name="scope">The node that bounds its scope.</param>
/// <param name="scopeSpan">Its scope, which for a <c>switch</c> or a loop is only part of that node.</param>
internal sealed class Local(
    ILocalSymbol symbol,
    Function function,
    SyntaxNode declaration,
    SyntaxNode scope,
    TextSpan scopeSpan
)
{
    public ILocalSymbol Symbol => symbol;

    public string Name => symbol.Name;

    public Function Function => function;

    public SyntaxNode Declaration => declaration;

    public SyntaxNode Scope => scope;

    public TextSpan ScopeSpan => scopeSpan;

    /// <summary>From here on, code may name it.</summary>
    public int DeclaredAt =>
        declaration is ForEachStatementSyntax loop ? loop.Identifier.Span.End : declaration.Span.End;

    public NameKind Kind =>
        symbol.Type.WhyNotHeld()
        ?? symbol switch
        {
            { IsConst: true } => NameKind.Constant,
            { IsRef: true } when MayBeSuspended => NameKind.SuspendedReference,
            { RefKind: RefKind.RefReadOnly } => NameKind.In,
            { IsForEach: true, IsRef: false } => NameKind.ForEach,
            { IsUsing: true } => NameKind.Using,
            _ => NameKind.Writable,
        };

    /// <summary>Whether it has a value throughout its scope.</summary>
    public bool IsAlwaysAssigned => symbol.IsForEach || symbol.IsConst || declaration is CatchDeclarationSyntax;

    /// <summary>C# allows no use of a reference after an <c>await</c> or a <c>yield</c>, and writing a frame back is one.</summary>
    private bool MayBeSuspended =>
        (function.IsAsync || function.IsIterator)
        && function.Nodes.Any(node =>
            scopeSpan.Contains(node.SpanStart)
            && node.Span.End > DeclaredAt
            && node.ChildTokens().Any(token => token.Kind() is SyntaxKind.AwaitKeyword or SyntaxKind.YieldKeyword)
        );

    public bool IsInScopeAt(int position) => scopeSpan.IntersectsWith(position);
}

/// <summary>Finds a function's locals and works out their scopes. Asking Roslyn at each site would list every type in the world too.</summary>
internal static class LocalFinder
{
    public static IReadOnlyList<Local> LocalsOf(Function function, SemanticModel model)
    {
        var initializer = (function.Syntax as ConstructorDeclarationSyntax)?.Initializer?.OwnNodes() ?? [];
        var locals = new List<Local>();
        foreach (var node in initializer.Concat(function.Nodes))
        {
            if (
                node
                    is VariableDeclaratorSyntax
                        or SingleVariableDesignationSyntax
                        or ForEachStatementSyntax
                        or CatchDeclarationSyntax
                && ScopeOf(node, function) is var (scope, span)
                && model.GetDeclaredSymbol(node) is ILocalSymbol { Name.Length: > 0 } symbol
            )
            {
                locals.Add(new Local(symbol, function, node, scope, span));
            }
        }

        return locals;
    }

    /// <summary>Null for a variable of a query clause inside the function.</summary>
    private static (SyntaxNode Scope, TextSpan Span)? ScopeOf(SyntaxNode declaration, Function function)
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
                case WhileStatementSyntax
                or DoStatementSyntax
                or ForStatementSyntax
                or CommonForEachStatementSyntax
                or UsingStatementSyntax
                or FixedStatementSyntax:
                    return (node.Parent, node.Parent.Span);
                case StatementSyntax statement:
                    return ScopeOfListed(statement);
            }
        }

        return (function.Body, function.Body.Span);
    }

    private static (SyntaxNode, TextSpan) ScopeOfListed(StatementSyntax statement) =>
        statement.Container() switch
        {
            null => (statement, statement.Span),
            SwitchSectionSyntax { Parent: SwitchStatementSyntax choice } => (
                choice,
                TextSpan.FromBounds(choice.OpenBraceToken.SpanStart, choice.Span.End)
            ),
            var container => (container, container.Span),
        };
}
