using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Results;

/// <summary>Finds where a function's source names a part of its return value.</summary>
internal static class ReturnedNames
{
    /// <summary>
    /// The tokens that give the name, in the return type and in the returned tuples and anonymous objects. In
    /// <c>(total, count: 1)</c> the variable <c>total</c> is such a token too.
    /// </summary>
    public static IEnumerable<SyntaxToken> In(SyntaxNode function, string name)
    {
        var inType = ReturnTypeOf(function)?.DescendantNodesAndSelf().OfType<TupleTypeSyntax>().FirstOrDefault();
        var declared = inType?.Elements.Select(element => element.Identifier) ?? [];
        var given = ReturnedValues(function).SelectMany(value => value.DescendantNodesAndSelf(IsAroundValue));
        return declared.Concat(given.SelectMany(NamesOf)).Where(token => token.ValueText == name);
    }

    /// <summary>Whether the name is that of the value, and not written as a label.</summary>
    public static bool IsInferred(SyntaxToken name) =>
        name.Parent is not (TupleElementSyntax or { Parent: NameColonSyntax or NameEqualsSyntax });

    private static TypeSyntax? ReturnTypeOf(SyntaxNode function) =>
        function switch
        {
            MethodDeclarationSyntax method => method.ReturnType,
            LocalFunctionStatementSyntax local => local.ReturnType,
            ParenthesizedLambdaExpressionSyntax lambda => lambda.ReturnType,
            _ => null,
        };

    private static IEnumerable<ExpressionSyntax> ReturnedValues(SyntaxNode function)
    {
        if (function is LambdaExpressionSyntax { ExpressionBody: { } body })
        {
            return [body];
        }

        var nodes = function.ChildNodes().SelectMany(child => child.OwnNodes());
        return nodes.Select(ReturnedBy).OfType<ExpressionSyntax>();
    }

    private static ExpressionSyntax? ReturnedBy(SyntaxNode node) =>
        node switch
        {
            ReturnStatementSyntax statement => statement.Expression,
            ArrowExpressionClauseSyntax arrow => arrow.Expression,
            _ => null,
        };

    /// <summary>
    /// Whether a node only chooses or converts the value, so that a tuple inside it may be what is returned.
    /// </summary>
    private static bool IsAroundValue(SyntaxNode node) =>
        node
            is ParenthesizedExpressionSyntax
                or ConditionalExpressionSyntax
                or CastExpressionSyntax
                or SwitchExpressionSyntax
                or SwitchExpressionArmSyntax;

    private static IEnumerable<SyntaxToken> NamesOf(SyntaxNode value) =>
        value switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments.Select(each =>
                NameOf(each.NameColon?.Name, each.Expression)
            ),
            AnonymousObjectCreationExpressionSyntax anonymous => anonymous.Initializers.Select(each =>
                NameOf(each.NameEquals?.Name, each.Expression)
            ),
            _ => [],
        };

    private static SyntaxToken NameOf(SimpleNameSyntax? label, ExpressionSyntax value) =>
        (label ?? value.LastName())?.Identifier ?? default;
}
