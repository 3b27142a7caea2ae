namespace MagicFrames.Rewriter.Tracing;

/// <summary>
/// Finds the branch of a switch expression or of <c>?:</c> that a comment inside a statement stands by.
/// </summary>
internal static class BranchComments
{
    /// <summary>An arm, or one of a conditional's two values; null when the comment is the whole statement's.</summary>
    public static SyntaxNode? BranchOf(SyntaxTrivia comment, SyntaxNode whole)
    {
        // What follows a closing comma or semicolon is about the code before it.
        var isAfter =
            comment.SpanStart >= comment.Token.Span.End
            && comment.Token.Kind() is SyntaxKind.CommaToken or SyntaxKind.SemicolonToken;
        var token = isAfter ? comment.Token.GetPreviousToken() : comment.Token;
        foreach (var node in token.Parent!.AncestorsAndSelf().TakeWhile(node => node != whole))
        {
            if (node is SwitchExpressionArmSyntax)
            {
                return node;
            }

            // Beside a conditional that is all on one line, a comment is about the whole.
            if (
                node is ConditionalExpressionSyntax choice
                && token.SpanStart >= choice.QuestionToken.SpanStart
                && choice.ToString().Contains("\n")
            )
            {
                return token.SpanStart < choice.ColonToken.SpanStart ? choice.WhenTrue : choice.WhenFalse;
            }
        }

        return null;
    }
}
