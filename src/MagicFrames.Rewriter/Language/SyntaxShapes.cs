namespace MagicFrames.Rewriter.Language;

internal static class SyntaxShapes
{
    /// <summary>Whether a statement stands alone under an <c>if</c>, a loop or the like, where there is room for only one.</summary>
    public static bool IsEmbedded(this StatementSyntax statement) =>
        statement.Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax or LabeledStatementSyntax);

    /// <summary>The block, switch section or file that lists a statement; null for an embedded one.</summary>
    public static SyntaxNode? Container(this StatementSyntax statement) =>
        statement.Parent switch
        {
            LabeledStatementSyntax labeled => labeled.Container(),
            GlobalStatementSyntax global => global.Parent,
            BlockSyntax or SwitchSectionSyntax => statement.Parent,
            _ => null,
        };

    public static IReadOnlyList<StatementSyntax> Statements(this SyntaxNode container) =>
        container switch
        {
            BlockSyntax block => block.Statements,
            SwitchSectionSyntax section => section.Statements,
            CompilationUnitSyntax unit => unit
                .Members.OfType<GlobalStatementSyntax>()
                .Select(global => global.Statement)
                .ToArray(),
            _ => [],
        };

    public static IEnumerable<ExpressionSyntax> WhenConditions(this SwitchStatementSyntax choice) =>
        choice
            .Sections.SelectMany(section => section.Labels)
            .Select(label => (label as CasePatternSwitchLabelSyntax)?.WhenClause?.Condition)
            .OfType<ExpressionSyntax>();

    public static IEnumerable<StatementSyntax> UsingDeclarations(this SyntaxNode block) =>
        (block as BlockSyntax)?.Statements.Where(statement =>
            statement is LocalDeclarationStatementSyntax { UsingKeyword.Span.Length: > 0 }
        ) ?? [];

    /// <summary>What lies between a block's braces, or all the top-level statements of a file.</summary>
    public static TextSpan ContentSpan(this SyntaxNode container) =>
        container is BlockSyntax block
            ? TextSpan.FromBounds(block.OpenBraceToken.Span.End, block.CloseBraceToken.SpanStart)
            : TextSpan.FromBounds(container.Statements()[0].SpanStart, container.Statements()[^1].Span.End);

    /// <summary>The statements directly inside a statement, through <c>else</c>, <c>catch</c>, <c>finally</c> and switch sections.</summary>
    public static IEnumerable<StatementSyntax> InnerStatements(this StatementSyntax statement) =>
        statement is LocalFunctionStatementSyntax
            ? []
            : statement
                .DescendantNodes(node =>
                    node == statement
                    || node is ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax or SwitchSectionSyntax
                )
                .OfType<StatementSyntax>();

    /// <summary>A node and its descendants, less the insides of lambdas and local functions.</summary>
    public static IEnumerable<SyntaxNode> OwnNodes(this SyntaxNode node) =>
        node.DescendantNodesAndSelf(inner =>
            inner is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)
        );

    public static bool HasYieldReturn(this SyntaxNode node) =>
        node.DescendantNodesAndSelf(inner => inner is not (ExpressionSyntax or LocalFunctionStatementSyntax))
            .Any(inner => inner.IsKind(SyntaxKind.YieldReturnStatement));

    public static bool Mentions(this SyntaxNode node, string name) => node.Mentions(name, node.Span);

    public static bool Mentions(this SyntaxNode node, string name, TextSpan within) =>
        node.DescendantTokens(within)
            .Any(token =>
                token.IsKind(SyntaxKind.IdentifierToken) && token.ValueText == name && within.Contains(token.Span)
            );

    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression)
    {
        while (expression.Operand() is { } inner)
        {
            expression = inner;
        }

        return expression;
    }

    /// <summary>The expression with the parentheses and <c>!</c> round it, which change nothing.</summary>
    public static ExpressionSyntax WithParentheses(this ExpressionSyntax expression)
    {
        while (expression.Parent is ExpressionSyntax outer && outer.Operand() == expression)
        {
            expression = outer;
        }

        return expression;
    }

    /// <summary>The name at the end of <c>a.b.Name</c>, <c>?.Name</c> or <c>Name</c>.</summary>
    public static SimpleNameSyntax? LastName(this ExpressionSyntax expression) =>
        expression.WithoutParentheses() switch
        {
            SimpleNameSyntax name => name,
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            QualifiedNameSyntax qualified => qualified.Right,
            AliasQualifiedNameSyntax aliased => aliased.Name,
            _ => null,
        };

    /// <summary>Whether an expression is a later part of a <c>?.</c> chain, so that nothing can be put in front of it.</summary>
    public static bool IsInsideChain(this ExpressionSyntax expression) =>
        expression.GetFirstToken().Parent
            is MemberBindingExpressionSyntax
                or BracketedArgumentListSyntax { Parent: ElementBindingExpressionSyntax };

    /// <summary>The whole <c>?.</c> chain that an expression is a later part of, else the expression.</summary>
    public static ExpressionSyntax ChainRoot(this ExpressionSyntax expression)
    {
        while (expression.IsInsideChain())
        {
            expression = (ExpressionSyntax)expression.Parent!;
        }

        return expression;
    }

    /// <summary>The <c>?.</c> chain whose value an expression gives, else the expression.</summary>
    public static ExpressionSyntax WithChain(this ExpressionSyntax expression)
    {
        while (expression.Parent is ConditionalAccessExpressionSyntax chain && chain.WhenNotNull == expression)
        {
            expression = chain;
        }

        return expression;
    }

    /// <summary>The <c>await</c> that an expression is the operand of, looking through <c>ConfigureAwait</c>.</summary>
    public static AwaitExpressionSyntax? DirectAwait(this ExpressionSyntax expression)
    {
        expression = expression.WithChain().WithParentheses();
        return
            expression.Parent
                is MemberAccessExpressionSyntax
                {
                    Name.Identifier.ValueText: "ConfigureAwait",
                    Parent: InvocationExpressionSyntax configured
                }
            ? configured.DirectAwait()
            : expression.Parent as AwaitExpressionSyntax;
    }

    /// <summary>The <c>await</c> of a <c>?:</c>, <c>??</c> or switch expression that a call's task goes to, with no other call on the way.</summary>
    public static AwaitExpressionSyntax? AwaitOfBranch(this ExpressionSyntax call)
    {
        var branch = call.WithChain().WithParentheses();
        var whole = branch.Parent switch
        {
            ConditionalExpressionSyntax choice when choice.Condition != branch => choice,
            SwitchExpressionArmSyntax arm => arm.Parent as ExpressionSyntax,
            BinaryExpressionSyntax { RawKind: (int)SyntaxKind.CoalesceExpression } either
                when either.Right == branch
                    || !either
                        .Right.OwnNodes()
                        .Any(node =>
                            node is InvocationExpressionSyntax other
                            && other.Expression.LastName()?.Identifier.Text != "FromResult"
                        ) => either,
            _ => null,
        };
        return whole?.DirectAwait() ?? whole?.AwaitOfBranch();
    }

    /// <summary>The assignment, increment or decrement that writes to an expression, through any deconstruction.</summary>
    public static ExpressionSyntax? Writer(this ExpressionSyntax expression)
    {
        expression = expression.WithParentheses();
        return expression.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == expression => assignment,
            ExpressionSyntax step
                when step.Kind()
                    is SyntaxKind.PreIncrementExpression
                        or SyntaxKind.PreDecrementExpression
                        or SyntaxKind.PostIncrementExpression
                        or SyntaxKind.PostDecrementExpression => step,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => tuple.Writer(),
            _ => null,
        };
    }

    public static bool IsForHeaderItem(this ExpressionSyntax expression) =>
        expression.Parent is ForStatementSyntax loop && loop.Condition != expression;

    /// <summary>The <c>continue</c> statements that belong to a loop with this body.</summary>
    public static IEnumerable<ContinueStatementSyntax> Continues(this StatementSyntax body) =>
        body.DescendantNodesAndSelf(node =>
                node
                    is not (
                        ExpressionSyntax
                        or LocalFunctionStatementSyntax
                        or ForStatementSyntax
                        or CommonForEachStatementSyntax
                        or WhileStatementSyntax
                        or DoStatementSyntax
                    )
            )
            .OfType<ContinueStatementSyntax>();

    private static ExpressionSyntax? Operand(this ExpressionSyntax expression) =>
        expression switch
        {
            ParenthesizedExpressionSyntax parenthesized => parenthesized.Expression,
            PostfixUnaryExpressionSyntax postfix when postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) =>
                postfix.Operand,
            _ => null,
        };
}
