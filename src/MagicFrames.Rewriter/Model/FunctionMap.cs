using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Model;

/// <summary>Says which function each node of a file belongs to.</summary>
internal sealed class FunctionMap(SemanticModel model)
{
    private readonly Dictionary<(SyntaxNode, FunctionKind), Function?> bySyntax = [];
    private readonly Dictionary<Function, bool> inExpressionTree = [];

    /// <summary>Whether a node starts a function that has a body.</summary>
    public static bool IsFunction(SyntaxNode node) => BodyOf(node) is not null;

    /// <summary>Whether an expression is the whole of what a query clause evaluates for each element.</summary>
    public static bool IsQueryLambda(SyntaxNode node) =>
        node is ExpressionSyntax
        && node.Parent switch
        {
            FromClauseSyntax from => from.Parent is QueryBodySyntax && from.Expression == node,
            JoinClauseSyntax join => join.LeftExpression == node || join.RightExpression == node,
            LetClauseSyntax or WhereClauseSyntax or OrderingSyntax or SelectOrGroupClauseSyntax => true,
            _ => false,
        };

    /// <summary>The function in whose code a node stands; null outside any, as in an attribute.</summary>
    public Function? Enclosing(SyntaxNode node)
    {
        for (var current = node; current.Parent is { } parent; current = parent)
        {
            if (IsQueryLambda(current))
            {
                return Cached(current, FunctionKind.QueryClause, () =>
                    Enclosing(parent) is { } outer
                        ? new Function(model, FunctionKind.QueryClause, parent, current, outer.Symbol, outer)
                        : null
                );
            }

            if (parent is AttributeListSyntax or ParameterSyntax)
            {
                return null;
            }

            if (InitializedSymbol(current) is { } initialized)
            {
                return Cached(current, FunctionKind.Initializer, () =>
                    new Function(
                        model,
                        FunctionKind.Initializer,
                        current,
                        (current as EqualsValueClauseSyntax)?.Value ?? current,
                        initialized,
                        null
                    )
                );
            }

            if (parent is CompilationUnitSyntax ? current is GlobalStatementSyntax : IsFunction(parent))
            {
                return Declared(parent);
            }
        }

        return null;
    }

    /// <summary>The function that a node declares, for which <see cref="IsFunction"/> holds.</summary>
    public Function? Declared(SyntaxNode node) => Cached(node, FunctionKind.Member, () =>
        {
            var (kind, symbol) = node switch
            {
                CompilationUnitSyntax unit => (FunctionKind.TopLevel, model.GetDeclaredSymbol(unit)),
                AnonymousFunctionExpressionSyntax => (FunctionKind.Lambda, model.GetSymbolInfo(node).Symbol),
                LocalFunctionStatementSyntax => (FunctionKind.LocalFunction, model.GetDeclaredSymbol(node)),
                BasePropertyDeclarationSyntax => (
                    FunctionKind.Member,
                    (model.GetDeclaredSymbol(node) as IPropertySymbol)?.GetMethod
                ),
                _ => (FunctionKind.Member, model.GetDeclaredSymbol(node)),
            };
            var isNested = kind is FunctionKind.Lambda or FunctionKind.LocalFunction;
            var parent = isNested ? Enclosing(node) : null;
            return symbol is null || (isNested && parent is null)
                ? null
                : new Function(model, kind, node, BodyOf(node)!, symbol, parent);
        });

    /// <summary>A function for the base call that a type's implicit or primary constructor makes without saying so.</summary>
    public Function ImplicitConstructor(TypeDeclarationSyntax type, INamedTypeSymbol symbol) =>
        new(model, FunctionKind.Initializer, type, type.BaseList!.Types[0], symbol, null);

    public bool IsInExpressionTree(Function function)
    {
        if (function.Parent is null)
        {
            return false;
        }

        return inExpressionTree.TryGetValue(function, out var known)
            ? known
            : inExpressionTree[function] =
                IsInExpressionTree(function.Parent)
                || function.Kind switch
                {
                    FunctionKind.Lambda => IsExpressionType(model.GetTypeInfo(function.Syntax).ConvertedType),
                    FunctionKind.QueryClause => IsExpressionType(ClauseLambda(function)?.Parent?.Type),
                    _ => false,
                };
    }

    private static bool IsExpressionType(ITypeSymbol? type) =>
        type?.ContainingNamespace?.ToDisplayString() == "System.Linq.Expressions";

    private static SyntaxNode? BodyOf(SyntaxNode node) =>
        node switch
        {
            BaseMethodDeclarationSyntax method => method.Body ?? (SyntaxNode?)method.ExpressionBody?.Expression,
            AccessorDeclarationSyntax accessor => accessor.Body ?? (SyntaxNode?)accessor.ExpressionBody?.Expression,
            LocalFunctionStatementSyntax local => local.Body ?? (SyntaxNode?)local.ExpressionBody?.Expression,
            PropertyDeclarationSyntax property => property.ExpressionBody?.Expression,
            IndexerDeclarationSyntax indexer => indexer.ExpressionBody?.Expression,
            AnonymousFunctionExpressionSyntax lambda => lambda.Body,
            CompilationUnitSyntax unit when unit.Members.Any(SyntaxKind.GlobalStatement) => unit,
            _ => null,
        };

    private IOperation? ClauseLambda(Function clause)
    {
        var operation = model.GetOperation(clause.Expression!.WithoutParentheses());
        while (operation is not (null or IAnonymousFunctionOperation { IsImplicit: true }))
        {
            operation = operation.Parent;
        }

        return operation;
    }

    private ISymbol? InitializedSymbol(SyntaxNode node) =>
        node switch
        {
            EqualsValueClauseSyntax
            {
                Parent: PropertyDeclarationSyntax
                    or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax }
            } => model.GetDeclaredSymbol(node.Parent!),
            PrimaryConstructorBaseTypeSyntax => model.GetDeclaredSymbol(node.Parent!.Parent!),
            _ => null,
        };

    // One node can start two functions: a lambda may be the whole of a query clause.
    private Function? Cached(SyntaxNode node, FunctionKind role, Func<Function?> make) =>
        bySyntax.TryGetValue((node, role), out var known) ? known : bySyntax[(node, role)] = make();
}
