namespace MagicFrames.Rewriter.Sites;

internal static class MemberUses
{
    /// <summary>Whether an expression has a form that calls a method, or reads a property, field or variable.</summary>
    public static bool IsMemberUse(this ExpressionSyntax expression) =>
        expression
            is InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or ElementBindingExpressionSyntax
                or MemberAccessExpressionSyntax
                or MemberBindingExpressionSyntax
                or IdentifierNameSyntax;
}
