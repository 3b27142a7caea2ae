using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>A statement that asserts something, and the parts of it whose values are to be shown.</summary>
/// <param name="Code">The statement, or the expression that is a function's whole body.</param>
/// <param name="Parts">In the order in which they are evaluated.</param>
internal sealed record Assertion(SyntaxNode Code, IReadOnlyList<AssertionPart> Parts)
{
    /// <summary>Whether the function returns with it, so that no statement can follow.</summary>
    public bool Returns => Code is ExpressionSyntax or ReturnStatementSyntax;

    /// <summary>Null unless the code is an assertion, or a chain of calls that begins with one.</summary>
    public static Assertion? At(SyntaxNode code, SemanticModel model)
    {
        var expression = code switch
        {
            ExpressionStatementSyntax statement => statement.Expression,
            ReturnStatementSyntax statement => statement.Expression,
            LocalDeclarationStatementSyntax { Declaration.Variables: [var only] } => only.Initializer?.Value,
            _ => code as ExpressionSyntax,
        };
        var asserting = expression is AssignmentExpressionSyntax assignment ? assignment.Right : expression;
        if (asserting is null || !Links(asserting).Any(link => CallsAnAssertion(link, model)))
        {
            return null;
        }

        var operation = model.GetOperation(Links(asserting).First(link => !IsPunctuation(link)));
        return operation is null or IInvalidOperation ? null : new(code, PartFinder.PartsOf(operation));
    }

    /// <summary>An expression, and what it is a member or a call of, down to the start of the chain.</summary>
    private static IEnumerable<ExpressionSyntax> Links(ExpressionSyntax expression)
    {
        for (var link = expression; link is not null; link = Inner(link))
        {
            yield return link;
        }
    }

    private static ExpressionSyntax? Inner(ExpressionSyntax link) =>
        link switch
        {
            AwaitExpressionSyntax awaited => awaited.Expression,
            ParenthesizedExpressionSyntax parenthesized => parenthesized.Expression,
            PostfixUnaryExpressionSyntax postfix => postfix.Operand,
            InvocationExpressionSyntax call => call.Expression,
            MemberAccessExpressionSyntax access => access.Expression,
            ConditionalAccessExpressionSyntax access => access.WhenNotNull,
            _ => null,
        };

    /// <summary>These have no operation of their own.</summary>
    private static bool IsPunctuation(ExpressionSyntax link) =>
        link.Kind() is SyntaxKind.ParenthesizedExpression or SyntaxKind.SuppressNullableWarningExpression;

    private static bool CallsAnAssertion(ExpressionSyntax link, SemanticModel model)
    {
        if (link is not InvocationExpressionSyntax)
        {
            return false;
        }

        // With a dynamic argument, the overload is chosen when the test runs.
        var callee = model.GetSymbolInfo(link);
        var lateBound = callee.CandidateReason == CandidateReason.LateBound ? callee.CandidateSymbols : [];
        return (callee.Symbol ?? lateBound.FirstOrDefault()) is IMethodSymbol method && method.IsAssertion();
    }
}
