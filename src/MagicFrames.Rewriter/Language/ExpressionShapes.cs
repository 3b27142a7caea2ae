namespace MagicFrames.Rewriter.Language;

/// <summary>Questions about expressions that their syntax alone answers.</summary>
internal static class ExpressionShapes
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

    /// <summary>
    /// The <c>await</c> of a <c>?:</c>, <c>??</c> or switch expression that a call's task goes to, with no other call
    /// on the way.
    /// </summary>
    public static AwaitExpressionSyntax? AwaitOfBranch(this ExpressionSyntax call)
    {
        var branch = call.WithChain().WithParentheses();
        var whole = branch.Parent switch
        {
            ConditionalExpressionSyntax choice when choice.Condition != branch => choice,
            SwitchExpressionArmSyntax arm => arm.Parent as ExpressionSyntax,
            BinaryExpressionSyntax either when IsLastCallOfCoalesce(either, branch) => either,
            _ => null,
        };
        return whole?.DirectAwait() ?? whole?.AwaitOfBranch();
    }

    /// <summary>
    /// The assignment, increment or decrement that writes to an expression, through any deconstruction.
    /// </summary>
    public static ExpressionSyntax? Writer(this ExpressionSyntax expression)
    {
        expression = expression.WithParentheses();
        return expression.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == expression => assignment,
            ExpressionSyntax step when IsIncrementOrDecrement(step) => step,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => tuple.Writer(),
            _ => null,
        };
    }

    public static bool IsForHeaderItem(this ExpressionSyntax expression) =>
        expression.Parent is ForStatementSyntax loop && loop.Condition != expression;

    private static bool IsIncrementOrDecrement(ExpressionSyntax step) =>
        step.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
        || step.Kind() is SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression;

    /// <summary><c>Task.FromResult</c> on the right of <c>??</c> runs no code that could see a frame.</summary>
    private static bool IsLastCallOfCoalesce(BinaryExpressionSyntax either, ExpressionSyntax operand)
    {
        var laterCalls = either.Right == operand ? [] : either.Right.OwnNodes().OfType<InvocationExpressionSyntax>();
        return either.IsKind(SyntaxKind.CoalesceExpression)
            && laterCalls.All(call => call.Expression.LastName()?.Identifier.Text == "FromResult");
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
