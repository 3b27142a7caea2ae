namespace MagicFrames.Shared.Syntax;

/// <summary>Looks through what stands round an expression: parentheses, <c>!</c>, <c>?.</c> and <c>await</c>.</summary>
internal static class Wrappings
{
    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression)
    {
        while (expression.Operand() is { } inner)
        {
            expression = inner;
        }

        return expression;
    }

    /// <summary>The expression with the parentheses and <c>!</c> round it, which change nothing.</summary>
    public static ExpressionSyntax WithParentheses(this ExpressionSyntax expression)
    {
        while (expression.Parent is ExpressionSyntax outer && outer.Operand() == expression)
        {
            expression = outer;
        }

        return expression;
    }

    /// <summary>The name at the end of <c>a.b.Name</c>, <c>?.Name</c> or <c>Name</c>.</summary>
    public static SimpleNameSyntax? LastName(this ExpressionSyntax expression) =>
        expression.WithoutParentheses() switch
        {
            SimpleNameSyntax name => name,
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            QualifiedNameSyntax qualified => qualified.Right,
            AliasQualifiedNameSyntax aliased => aliased.Name,
            _ => null,
        };

    /// <summary>
    /// Whether an expression is a later part of a <c>?.</c> chain, so that nothing can be put in front of it.
    /// </summary>
    public static bool IsInsideChain(this ExpressionSyntax expression) =>
        expression.GetFirstToken().Parent
            is MemberBindingExpressionSyntax
                or BracketedArgumentListSyntax { Parent: ElementBindingExpressionSyntax };

    /// <summary>The whole <c>?.</c> chain that an expression is a later part of, else the expression.</summary>
    public static ExpressionSyntax ChainRoot(this ExpressionSyntax expression)
    {
        while (expression.IsInsideChain())
        {
            expression = (ExpressionSyntax)expression.Parent!;
        }

        return expression;
    }

    /// <summary>The <c>?.</c> chain whose value an expression gives, else the expression.</summary>
    public static ExpressionSyntax WithChain(this ExpressionSyntax expression)
    {
        while (expression.Parent is ConditionalAccessExpressionSyntax chain && chain.WhenNotNull == expression)
        {
            expression = chain;
        }

        return expression;
    }

    /// <summary>The <c>await</c> that an expression is the operand of, looking through <c>ConfigureAwait</c>.</summary>
    public static AwaitExpressionSyntax? DirectAwait(this ExpressionSyntax expression)
    {
        var user = expression.WithChain().WithParentheses().Parent;
        var isConfigured = user is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait" };
        return isConfigured
            ? (user!.Parent as InvocationExpressionSyntax)?.DirectAwait()
            : user as AwaitExpressionSyntax;
    }

    private static ExpressionSyntax? Operand(this ExpressionSyntax expression) =>
        expression switch
        {
            ParenthesizedExpressionSyntax parenthesized => parenthesized.Expression,
            PostfixUnaryExpressionSyntax postfix when postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) =>
                postfix.Operand,
            _ => null,
        };
}
