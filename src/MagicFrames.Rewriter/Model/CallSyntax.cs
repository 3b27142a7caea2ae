using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// One view of everything that calls: an invocation, <c>new</c>, an indexer, a base call, or the read of a property.
/// </summary>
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

    /// <summary>
    /// Whether this is the <c>base</c> or <c>this</c> call, written or not, before a constructor's body.
    /// </summary>
    public bool IsConstructorInitializer => node is ConstructorInitializerSyntax or ConstructorDeclarationSyntax;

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

    /// <summary>
    /// False in a field initializer, a query clause or a constructor's initializer, where none can be.
    /// </summary>
    public bool IsInsideAStatementOf(Function function)
    {
        var initializer = (function.Syntax as ConstructorDeclarationSyntax)?.Initializer;
        return function.HasStatements && !IsConstructorInitializer && initializer?.Contains(node) != true;
    }

    /// <summary>When the call's own arguments have been evaluated, which is when a frame takes its values.</summary>
    public Moment AfterArguments(SemanticModel model)
    {
        if (node is ConstructorDeclarationSyntax constructor)
        {
            var body = constructor.Body ?? (SyntaxNode)constructor.ExpressionBody!.Expression;
            return new Moment(body, IsAfter: false, constructor.ParameterList.SpanStart);
        }

        var position = ArgumentList is { } list ? list.Span.End - 1 : node.SpanStart;
        return LastValueOperand(model) is { } operand
            ? new Moment(operand, IsAfter: true, position)
            : new Moment(node, IsAfter: false, position);
    }

    /// <summary>The argument written for a parameter; the first, for <c>params</c>.</summary>
    public ArgumentSyntax? ArgumentFor(IParameterSymbol parameter)
    {
        var named = Arguments.FirstOrDefault(each => each.NameColon?.Name.Identifier.ValueText == parameter.Name);
        var atItsPosition = Arguments.ElementAtOrDefault(parameter.Ordinal);
        return named ?? (atItsPosition is { NameColon: null } ? atItsPosition : null);
    }

    /// <summary>An <c>out</c> argument is left out: its variable is assigned by the call, not before it.</summary>
    private ExpressionSyntax? LastValueOperand(SemanticModel model)
    {
        if (Arguments.LastOrDefault(argument => argument.RefKindKeyword.Span.Length == 0) is { } last)
        {
            return last.Expression;
        }

        var isValue = Receiver is not null && model.GetSymbolInfo(Receiver).Symbol is not INamespaceOrTypeSymbol;
        return isValue ? Receiver : null;
    }
}
