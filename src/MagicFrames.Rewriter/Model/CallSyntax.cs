namespace MagicFrames.Rewriter.Model;

/// <summary>A call in the user's source, with what the rewriter asks about its operands and its place.</summary>
internal sealed class CallSyntax(SyntaxNode node) : WrittenCall(node)
{
    /// <summary>The expression that the callee is a member of, if one is written.</summary>
    public ExpressionSyntax? Receiver =>
        Node switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } => access.Expression,
            ElementAccessExpressionSyntax access => access.Expression,
            MemberAccessExpressionSyntax access => access.Expression,
            _ => null,
        };

    /// <summary>
    /// Whether this is the <c>base</c> or <c>this</c> call, written or not, before a constructor's body.
    /// </summary>
    public bool IsConstructorInitializer => Node is ConstructorInitializerSyntax or ConstructorDeclarationSyntax;

    /// <summary>
    /// False in a field initializer, a query clause or a constructor's initializer, where none can be.
    /// </summary>
    public bool IsInsideAStatementOf(Function function)
    {
        var initializer = (function.Syntax as ConstructorDeclarationSyntax)?.Initializer;
        return function.HasStatements && !IsConstructorInitializer && initializer?.Contains(Node) != true;
    }

    /// <summary>When the call's own arguments have been evaluated, which is when a frame takes its values.</summary>
    public Moment AfterArguments(SemanticModel model)
    {
        if (Node is ConstructorDeclarationSyntax constructor)
        {
            var body = constructor.Body ?? (SyntaxNode)constructor.ExpressionBody!.Expression;
            return new Moment(body, IsAfter: false, constructor.ParameterList.SpanStart);
        }

        var position = ArgumentList is { } list ? list.Span.End - 1 : Node.SpanStart;
        return LastValueOperand(model) is { } operand
            ? new Moment(operand, IsAfter: true, position)
            : new Moment(Node, IsAfter: false, position);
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
