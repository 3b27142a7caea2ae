using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Editing;

/// <summary>
/// A span that the compiler gives a sequence point. A debugger stops at it, and a coverage tool counts its lines.
/// </summary>
/// <param name="Span">In the file that the edits refer to.</param>
/// <param name="IsHidden">True for code that is a step only in the copy, and so must not look like one.</param>
internal readonly record struct Step(TextSpan Span, bool IsHidden);

/// <summary>Finds the steps of a file, by the compiler's own rules for each kind of syntax.</summary>
internal static class Steps
{
    /// <summary>
    /// The steps, by their start, that would get other lines or columns in a copy. The compiler maps a step's end from
    /// its start, so a line inserted inside it, as in a lambda's body, makes it end too late.
    /// </summary>
    /// <param name="root">The file.</param>
    /// <param name="changedLines">The lines that get generated text. Those on which a step is found are added.</param>
    /// <param name="toOriginal">Maps a position back past the declarations of magic results.</param>
    public static Dictionary<int, Step> Displaced(
        SyntaxNode root,
        SortedSet<int> changedLines,
        Func<int, int> toOriginal
    )
    {
        var lines = root.SyntaxTree.GetText().Lines;
        var steps = root.DescendantNodes().SelectMany(node => Of(node, toOriginal));
        var displaced = new Dictionary<int, Step>();
        foreach (var step in steps.OrderBy(step => step.Span.Start))
        {
            var first = lines.IndexOf(step.Span.Start);
            var last = lines.IndexOf(step.Span.End);
            var isChanged =
                first == last ? changedLines.Contains(first) : changedLines.GetViewBetween(first, last).Count > 0;
            if (isChanged && !displaced.ContainsKey(step.Span.Start))
            {
                displaced.Add(step.Span.Start, step);

                // The directive that holds this step in place moves the rest of its line.
                changedLines.Add(first);
            }
        }

        return displaced;
    }

    private static IEnumerable<Step> Of(SyntaxNode node, Func<int, int> toOriginal)
    {
        // Where its declaration is hoisted, a local with no initializer becomes an assignment.
        if (node is VariableDeclaratorSyntax { Initializer: null, Parent.Parent: StatementSyntax })
        {
            return [new Step(node.Span, IsHidden: true)];
        }

        // What has no text in the user's file is the declaration of a magic result.
        return SpansOf(node)
            .Where(span => !span.IsEmpty)
            .Select(span => new Step(span, IsHidden: toOriginal(span.Start) == toOriginal(span.End)));
    }

    private static IEnumerable<TextSpan> SpansOf(SyntaxNode node) =>
        node switch
        {
            StatementSyntax statement => OfStatement(statement),
            VariableDeclaratorSyntax { Initializer: not null } variable => [OfVariable(variable)],
            ArrowExpressionClauseSyntax body => [body.Expression.Span],
            LambdaExpressionSyntax { ExpressionBody: { } body } => [body.Span],
            SwitchExpressionSyntax choice => [Between(choice.SwitchKeyword, choice.CloseBraceToken)],
            SwitchExpressionArmSyntax arm => [arm.Expression.Span],
            CatchClauseSyntax clause => [OfCatch(clause)],
            PropertyDeclarationSyntax { Initializer: { } initializer } => [initializer.Value.Span],
            AccessorDeclarationSyntax { Body: null, ExpressionBody: null } => [node.Span],
            ConstructorDeclarationSyntax constructor => [OfConstructor(constructor)],
            WhenClauseSyntax or CatchFilterClauseSyntax or PrimaryConstructorBaseTypeSyntax => [node.Span],
            _ when FunctionMap.IsQueryLambda(node) => [node.Span],
            _ => [],
        };

    private static IEnumerable<TextSpan> OfStatement(StatementSyntax statement) =>
        statement switch
        {
            BlockSyntax block => [block.OpenBraceToken.Span, block.CloseBraceToken.Span],
            IfStatementSyntax test => [Between(test, test.CloseParenToken)],
            SwitchStatementSyntax choice => [Between(choice, choice.OpenBraceToken.GetPreviousToken())],
            WhileStatementSyntax loop => [Between(loop, loop.CloseParenToken)],
            DoStatementSyntax loop => [Between(loop.WhileKeyword, loop.SemicolonToken)],
            ForStatementSyntax loop => OfLoop(loop),
            CommonForEachStatementSyntax loop => OfLoop(loop),
            LockStatementSyntax locking => [Between(locking, locking.CloseParenToken)],
            UsingStatementSyntax { Expression: not null } scope => [Between(scope, scope.CloseParenToken)],
            LabeledStatementSyntax label => [Between(label, label.ColonToken)],
            ExpressionStatementSyntax or ReturnStatementSyntax or YieldStatementSyntax => [statement.Span],
            ThrowStatementSyntax or GotoStatementSyntax or EmptyStatementSyntax => [statement.Span],
            BreakStatementSyntax or ContinueStatementSyntax => [statement.Span],
            _ => [],
        };

    private static IEnumerable<TextSpan> OfLoop(ForStatementSyntax loop) =>
        [.. loop.Initializers.Concat(loop.Incrementors).Select(part => part.Span), loop.Condition?.Span ?? default];

    private static IEnumerable<TextSpan> OfLoop(CommonForEachStatementSyntax loop) =>
        [
            Between(loop, loop.ForEachKeyword),
            Between(loop.OpenParenToken.GetNextToken(), loop.InKeyword.GetPreviousToken()),
            loop.InKeyword.Span,
            loop.Expression.Span,
        ];

    /// <summary>The first variable's step starts with the declaration, and an only one's has the semicolon.</summary>
    private static TextSpan OfVariable(VariableDeclaratorSyntax variable)
    {
        var declaration = (VariableDeclarationSyntax)variable.Parent!;
        if (declaration.Variables[0] != variable)
        {
            return variable.Span;
        }

        var owner = declaration.Parent!;
        if (owner is not (LocalDeclarationStatementSyntax or BaseFieldDeclarationSyntax))
        {
            return Between(declaration, variable);
        }

        return Between(AfterAttributes(owner), declaration.Variables.Count == 1 ? owner : variable);
    }

    private static TextSpan OfCatch(CatchClauseSyntax clause) =>
        clause.Declaration is { } declaration ? Between(clause, declaration) : clause.CatchKeyword.Span;

    /// <summary>The step that calls the base constructor.</summary>
    private static TextSpan OfConstructor(ConstructorDeclarationSyntax constructor) =>
        constructor.Initializer is { } call
            ? Between(call.ThisOrBaseKeyword, call)
            : Between(AfterAttributes(constructor), constructor.ParameterList);

    private static SyntaxNodeOrToken AfterAttributes(SyntaxNode node) =>
        node.ChildNodesAndTokens().First(child => !child.IsKind(SyntaxKind.AttributeList));

    private static TextSpan Between(SyntaxNodeOrToken first, SyntaxNodeOrToken last) =>
        TextSpan.FromBounds(first.SpanStart, Math.Max(first.SpanStart, last.Span.End));
}
