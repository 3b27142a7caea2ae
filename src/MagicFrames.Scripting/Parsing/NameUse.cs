namespace MagicFrames.Scripting.Parsing;

internal enum UseKind
{
    Read,
    Assigned,

    /// <summary>Passed as <c>ref</c> or <c>out</c>.</summary>
    Referenced,

    /// <summary>Passed as <c>in</c>.</summary>
    Lent,
    Called,
}

/// <summary>What code does with a variable, or with a member or element of it.</summary>
internal readonly record struct NameUse(UseKind Kind, bool IsOfPart)
{
    public static NameUse Of(ExpressionSyntax name)
    {
        var whole = name;
        var isOfPart = false;
        while (IsReceiver(whole) || IsWrapped(whole))
        {
            isOfPart |= IsReceiver(whole);
            whole = (ExpressionSyntax)whole.Parent!;
        }

        return new NameUse(KindOf(whole), isOfPart);
    }

    private static bool IsReceiver(ExpressionSyntax expression) =>
        expression.Parent switch
        {
            MemberAccessExpressionSyntax member => member.Expression == expression,
            ElementAccessExpressionSyntax element => element.Expression == expression,
            _ => false,
        };

    private static bool IsWrapped(ExpressionSyntax expression) =>
        expression.Parent?.Kind() is SyntaxKind.ParenthesizedExpression or SyntaxKind.SuppressNullableWarningExpression;

    private static bool IsIncrementOrDecrement(SyntaxNode? node) =>
        node?.Kind()
            is SyntaxKind.PreIncrementExpression
                or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PostDecrementExpression;

    private static UseKind KindOf(ExpressionSyntax expression) =>
        expression.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == expression => UseKind.Assigned,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } when KindOf(tuple) == UseKind.Assigned =>
                UseKind.Assigned,
            ArgumentSyntax { RefKindKeyword.RawKind: (int)SyntaxKind.InKeyword } => UseKind.Lent,
            ArgumentSyntax { RefKindKeyword.RawKind: not 0 } or RefExpressionSyntax => UseKind.Referenced,
            InvocationExpressionSyntax => UseKind.Called,
            var parent when IsIncrementOrDecrement(parent) => UseKind.Assigned,
            _ => UseKind.Read,
        };
}
