namespace MagicFrames.Rewriter.Language;

/// <summary>Questions about expressions that their syntax alone answers.</summary>
internal static class ExpressionShapes
{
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
}
