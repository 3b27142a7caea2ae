using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>One view of everything that calls: an invocation, <c>new</c>, an indexer, a base call, or the read of a property.</summary>
internal sealed class CallSyntax(SyntaxNode node)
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

    /// <summary>The expression that the callee is a member of, if one is written.</summary>
    public ExpressionSyntax? Receiver =>
        node switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } => access.Expression,
            ElementAccessExpressionSyntax access => access.Expression,
            MemberAccessExpressionSyntax access => access.Expression,
            _ => null,
        };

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
            ConstructorInitializerSyntax or ConstructorDeclarationSyntax => TextSpan.FromBounds(
                NameToken.SpanStart,
                IsImplicit ? NameToken.Span.End : node.Span.End
            ),
            ExpressionSyntax expression => TextSpan.FromBounds(expression.ChainRoot().SpanStart, node.Span.End),
            _ => node.Span,
        };

    /// <summary>When the call's own arguments have been evaluated, which is when a frame takes its values.</summary>
    public Moment AfterArguments(SemanticModel model)
    {
        if (node is ConstructorDeclarationSyntax constructor)
        {
            return new Moment(
                constructor.Body ?? (SyntaxNode)constructor.ExpressionBody!.Expression,
                false,
                constructor.ParameterList.SpanStart
            );
        }

        var last = Arguments.LastOrDefault(argument => argument.RefKindKeyword.Span.Length == 0)?.Expression
            ?? (
                Receiver is { } receiver && model.GetSymbolInfo(receiver).Symbol is not INamespaceOrTypeSymbol
                    ? receiver
                    : null
            );
        return new Moment(
            last ?? node,
            last is not null,
            ArgumentList is { } list ? list.Span.End - 1 : node.SpanStart
        );
    }

    /// <summary>The argument written for a parameter; the first, for <c>params</c>.</summary>
    public ArgumentSyntax? ArgumentFor(IParameterSymbol parameter) =>
        Arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.ValueText == parameter.Name)
        ?? (
            parameter.Ordinal < Arguments.Count && Arguments[parameter.Ordinal].NameColon is null
                ? Arguments[parameter.Ordinal]
                : null
        );
}
