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
        var (whole, isOfPart) = (name, false);
        while (true)
        {
            var isPart =
                whole
                == (
                    (whole.Parent as MemberAccessExpressionSyntax)?.Expression
                    ?? (whole.Parent as ElementAccessExpressionSyntax)?.Expression
                );
            if (
                !isPart
                && whole.Parent?.Kind()
                    is not (SyntaxKind.ParenthesizedExpression or SyntaxKind.SuppressNullableWarningExpression)
            )
            {
                return new NameUse(KindOf(whole), isOfPart);
            }

            (whole, isOfPart) = ((ExpressionSyntax)whole.Parent!, isOfPart || isPart);
        }
    }

    private static UseKind KindOf(ExpressionSyntax expression) =>
        expression.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == expression => UseKind.Assigned,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } when KindOf(tuple) == UseKind.Assigned =>
                UseKind.Assigned,
            ArgumentSyntax { RefKindKeyword.RawKind: (int)SyntaxKind.InKeyword } => UseKind.Lent,
            ArgumentSyntax { RefKindKeyword.RawKind: not 0 } or RefExpressionSyntax => UseKind.Referenced,
            InvocationExpressionSyntax => UseKind.Called,
            var parent => parent?.Kind()
                is SyntaxKind.PreIncrementExpression
                    or SyntaxKind.PreDecrementExpression
                    or SyntaxKind.PostIncrementExpression
                    or SyntaxKind.PostDecrementExpression
                ? UseKind.Assigned
                : UseKind.Read,
        };
}
