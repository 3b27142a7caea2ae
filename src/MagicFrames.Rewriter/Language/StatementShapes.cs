namespace MagicFrames.Rewriter.Language;

/// <summary>Questions about statements and blocks that their syntax alone answers.</summary>
internal static class StatementShapes
{
    /// <summary>
    /// Whether a statement stands alone under an <c>if</c>, a loop or the like, where there is room for only one.
    /// </summary>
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

    /// <summary>
    /// The statements directly inside a statement, through <c>else</c>, <c>catch</c>, <c>finally</c> and switch
    /// sections.
    /// </summary>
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

    public static bool IsLoop(this SyntaxNode node) =>
        node is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax;

    /// <summary>The <c>continue</c> statements that belong to a loop with this body.</summary>
    public static IEnumerable<ContinueStatementSyntax> Continues(this StatementSyntax body) =>
        body.DescendantNodesAndSelf(node =>
                node is not (ExpressionSyntax or LocalFunctionStatementSyntax) && !node.IsLoop()
            )
            .OfType<ContinueStatementSyntax>();
}
