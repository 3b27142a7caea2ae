using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using Fresh = System.Collections.Generic.HashSet<MagicFrames.Rewriter.Capturing.CapturedVariable>;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>Adds points inside an expression: at each branch that may throw and has a line, or sees a variable, that its statement does not.</summary>
internal sealed class BranchPoints(FileContext file, Function function, CaptureNotes notes)
{
    /// <summary>Each point that sees a new variable costs a flow analysis of the whole member.</summary>
    private const int MaxBranchings = 16;

    /// <param name="code">An expression or declaration, before which there is a point already.</param>
    /// <param name="fresh">The mirrors that are up to date there.</param>
    public void Mark(SyntaxNode code, Fresh fresh)
    {
        var nodes = code.DescendantNodesAndSelf(node =>
                node is not (AnonymousFunctionExpressionSyntax or QueryExpressionSyntax)
            )
            .ToArray();
        var declarations = nodes
            .OfType<SingleVariableDesignationSyntax>()
            .Select(designation => designation.Span)
            .ToArray();
        bool Declares(SyntaxNode test) => Array.Exists(declarations, test.Span.Contains);
        var branchings = nodes.Select(
            SyntaxNode[] (node) =>
                node switch
                {
                    SwitchExpressionSyntax choice when Declares(choice) || IsLastToRun(choice, code) =>
                    [
                        .. choice.Arms,
                    ],
                    ConditionalExpressionSyntax choice when Declares(choice.Condition) =>
                    [
                        choice.WhenTrue,
                        choice.WhenFalse,
                    ],
                    BinaryExpressionSyntax
                    {
                        RawKind: (int)SyntaxKind.LogicalAndExpression or (int)SyntaxKind.LogicalOrExpression
                    } both when Declares(both.Left) => [both.Right],
                    _ => [],
                }
        );
        foreach (
            var branch in branchings
                .Where(branches => branches.Length > 0)
                .Take(MaxBranchings)
                .SelectMany(branches => branches)
                .Where(file.Branches.CanEnter)
        )
        {
            // A stack trace has a line for an arm, but only the statement's for any other branch, and for what follows a switch.
            var arm = branch as SwitchExpressionArmSyntax;
            int? shownAt =
                arm is not null && IsLastToRun(arm.Parent!, code)
                    ? null
                    : (code.FirstAncestorOrSelf<SyntaxNode>(HasALine) ?? code).SpanStart;
            if (arm?.WhenClause?.Condition is { } condition && function.Throws.MayThrow(condition))
            {
                var before = Arrive(condition, shownAt, fresh);
                notes.Later(() => file.Branches.BeforeTest(condition, before()));
            }

            if ((arm?.Expression ?? (ExpressionSyntax)branch) is var value && function.Throws.MayThrow(value))
            {
                var arrival = Arrive(value, shownAt, fresh);
                notes.Later(() => file.Branches.Enter(branch, arrival()));
            }
        }
    }

    private static bool IsLastToRun(SyntaxNode choice, SyntaxNode code) =>
        choice
            .AncestorsAndSelf()
            .TakeWhile(node => node != code)
            .All(node =>
                node.Parent switch
                {
                    SwitchExpressionSyntax outer => outer.GoverningExpression != node,
                    AssignmentExpressionSyntax assignment => assignment
                        is { RawKind: (int)SyntaxKind.SimpleAssignmentExpression, Left: IdentifierNameSyntax },
                    VariableDeclarationSyntax declaration => declaration.Variables.Count == 1,
                    var outer => outer
                        is ParenthesizedExpressionSyntax
                            or SwitchExpressionArmSyntax
                            or EqualsValueClauseSyntax
                            or VariableDeclaratorSyntax,
                }
            );

    private bool HasALine(SyntaxNode node) =>
        node is StatementSyntax or WhenClauseSyntax
        || node == function.Body
        || node.Parent is ForStatementSyntax or DoStatementSyntax;

    private Func<string> Arrive(ExpressionSyntax value, int? shownAt, Fresh fresh)
    {
        var point = notes.AddPoint(Moment.Before(value), shownAt);
        var stores = PointWriter.Refresh(point.Variables, [.. fresh]);
        return () => string.Join(" & ", notes.Arrive(point).Concat(stores).Select(Snippets.Do));
    }
}
