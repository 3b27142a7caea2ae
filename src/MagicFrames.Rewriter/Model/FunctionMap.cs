using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Model;

/// <summary>Says which function each node of a file belongs to.</summary>
internal sealed class FunctionMap(SemanticModel model)
{
    // One node can start two functions: a lambda may be the whole of a query clause.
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
                return QueryClause(current);
            }

            if (parent is AttributeListSyntax or ParameterSyntax)
            {
                return null;
            }

            if (InitializedSymbol(current) is { } initialized)
            {
                return Initializer(current, initialized);
            }

            var isTheBody = parent is CompilationUnitSyntax ? current is GlobalStatementSyntax : IsFunction(parent);
            if (isTheBody)
            {
                return Declared(parent);
            }
        }

        return null;
    }

    /// <summary>The function that a node declares, for which <see cref="IsFunction"/> holds.</summary>
    public Function? Declared(SyntaxNode node) => bySyntax.GetOrMake((node, FunctionKind.Member), () => Declare(node));

    /// <summary>
    /// A function for the base call that a type's implicit or primary constructor makes without saying so.
    /// </summary>
    public Function ImplicitConstructor(TypeDeclarationSyntax type, INamedTypeSymbol symbol) =>
        new(model, FunctionKind.Initializer, type, type.BaseList!.Types[0], symbol, null);

    public bool IsInExpressionTree(Function function) =>
        function.Parent is { } outer
        && inExpressionTree.GetOrMake(function, () => IsInExpressionTree(outer) || IsAnExpressionTree(function));

    private static FunctionKind KindOf(SyntaxNode declaration) =>
        declaration switch
        {
            CompilationUnitSyntax => FunctionKind.TopLevel,
            AnonymousFunctionExpressionSyntax => FunctionKind.Lambda,
            LocalFunctionStatementSyntax => FunctionKind.LocalFunction,
            _ => FunctionKind.Member,
        };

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

    private bool IsAnExpressionTree(Function function) =>
        function.Kind switch
        {
            FunctionKind.Lambda => IsExpressionType(model.GetTypeInfo(function.Syntax).ConvertedType),
            FunctionKind.QueryClause => IsExpressionType(ClauseLambda(function)?.Parent?.Type),
            _ => false,
        };

    private Function? Declare(SyntaxNode node)
    {
        var symbol = node switch
        {
            CompilationUnitSyntax unit => model.GetDeclaredSymbol(unit),
            AnonymousFunctionExpressionSyntax => model.GetSymbolInfo(node).Symbol,
            BasePropertyDeclarationSyntax => (model.GetDeclaredSymbol(node) as IPropertySymbol)?.GetMethod,
            _ => model.GetDeclaredSymbol(node),
        };
        var kind = KindOf(node);
        var isNested = kind is FunctionKind.Lambda or FunctionKind.LocalFunction;
        var parent = isNested ? Enclosing(node) : null;
        if (symbol is null || (isNested && parent is null))
        {
            return null;
        }

        return new Function(model, kind, node, BodyOf(node)!, symbol, parent);
    }

    private Function? QueryClause(SyntaxNode expression)
    {
        var clause = expression.Parent!;
        if (Enclosing(clause) is not { } outer)
        {
            return null;
        }

        return bySyntax.GetOrMake((expression, FunctionKind.QueryClause), () =>
            new Function(model, FunctionKind.QueryClause, clause, expression, outer.Symbol, outer)
        );
    }

    private Function? Initializer(SyntaxNode node, ISymbol initialized)
    {
        var body = (node as EqualsValueClauseSyntax)?.Value ?? node;
        return bySyntax.GetOrMake((node, FunctionKind.Initializer), () =>
            new Function(model, FunctionKind.Initializer, node, body, initialized, parent: null)
        );
    }

    /// <summary>The field, property or type that a node is the initializer or the base call of.</summary>
    private ISymbol? InitializedSymbol(SyntaxNode node)
    {
        if (node is PrimaryConstructorBaseTypeSyntax)
        {
            return model.GetDeclaredSymbol(node.Parent!.Parent!);
        }

        var owner = (node as EqualsValueClauseSyntax)?.Parent;
        var isField = owner is VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax };
        return isField || owner is PropertyDeclarationSyntax ? model.GetDeclaredSymbol(owner!) : null;
    }
}
