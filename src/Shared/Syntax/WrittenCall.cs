namespace MagicFrames.Shared.Syntax;

/// <summary>
/// One view of everything that calls: an invocation, <c>new</c>, an indexer, a base call, or the read of a property.
/// </summary>
internal class WrittenCall(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public BaseArgumentListSyntax? ArgumentList =>
        node switch
        {
            InvocationExpressionSyntax invocation => invocation.ArgumentList,
            BaseObjectCreationExpressionSyntax creation => creation.ArgumentList,
            ElementAccessExpressionSyntax access => access.ArgumentList,
            ElementBindingExpressionSyntax binding => binding.ArgumentList,
            ImplicitElementAccessSyntax access => access.ArgumentList,
            ConstructorInitializerSyntax initializer => initializer.ArgumentList,
            PrimaryConstructorBaseTypeSyntax baseType => baseType.ArgumentList,
            _ => null,
        };

    public IReadOnlyList<ArgumentSyntax> Arguments => ArgumentList?.Arguments ?? default;

    /// <summary>Whether this is a base call that the compiler makes without its being written.</summary>
    public bool IsImplicit => node is ConstructorDeclarationSyntax or SimpleBaseTypeSyntax;

    /// <summary>The token by which the callee is named, or the nearest thing to one.</summary>
    public SyntaxToken NameToken =>
        node switch
        {
            InvocationExpressionSyntax invocation => invocation.Expression.LastName()?.Identifier
                ?? invocation.ArgumentList.OpenParenToken,
            ObjectCreationExpressionSyntax creation => creation.Type.LastName()?.Identifier
                ?? creation.Type.GetFirstToken(),
            ElementAccessExpressionSyntax access => access.Expression.LastName()?.Identifier
                ?? access.ArgumentList.OpenBracketToken,
            ConstructorInitializerSyntax initializer => initializer.ThisOrBaseKeyword,
            ConstructorDeclarationSyntax constructor => constructor.Identifier,
            BaseTypeSyntax baseType => baseType.Type.LastName()?.Identifier ?? baseType.GetFirstToken(),
            ExpressionSyntax expression => expression.LastName()?.Identifier ?? expression.GetFirstToken(),
            _ => node.GetFirstToken(),
        };

    /// <summary>What is written for the call, without the colon of <c>: base(...)</c>.</summary>
    public TextSpan Span =>
        node switch
        {
            ConstructorDeclarationSyntax => NameToken.Span,
            ConstructorInitializerSyntax => TextSpan.FromBounds(NameToken.SpanStart, node.Span.End),
            ExpressionSyntax expression => TextSpan.FromBounds(expression.ChainRoot().SpanStart, node.Span.End),
            _ => node.Span,
        };
}
