using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Adds points inside an expression: at each branch that may throw and has a line, or sees a variable, that its
/// statement does not.
/// </summary>
internal sealed class BranchPoints(FileContext file, Function function, CapturePoints points)
{
    /// <summary>Each point that sees a new variable costs a flow analysis of the whole member.</summary>
    private const int MaxBranchings = 16;

    /// <param name="code">An expression or declaration, before which there is a point already.</param>
    /// <param name="fresh">The copies that are up to date there.</param>
    public void Add(SyntaxNode code, FreshCopies fresh)
    {
        var nodes = code.DescendantNodesAndSelf(IsEvaluatedInPlace).ToArray();
        var declarations = nodes.OfType<SingleVariableDesignationSyntax>().Select(each => each.Span).ToArray();
        var branches = nodes
            .Select(node => BranchesWorthAPoint(node, code, declarations))
            .Where(branching => branching.Length > 0)
            .Take(MaxBranchings)
            .SelectMany(branching => branching);
        foreach (var branch in branches.Where(file.Branches.CanEnter))
        {
            AddAt(branch, LineOf(branch, code), fresh);
        }
    }

    private static bool IsEvaluatedInPlace(SyntaxNode node) =>
        node is not (AnonymousFunctionExpressionSyntax or QueryExpressionSyntax);

    private static SyntaxNode[] BranchesWorthAPoint(SyntaxNode node, SyntaxNode code, TextSpan[] declarations)
    {
        return node switch
        {
            SwitchExpressionSyntax choice when Declares(choice) || IsLastToRun(choice, code) => [.. choice.Arms],
            ConditionalExpressionSyntax choice when Declares(choice.Condition) => [choice.WhenTrue, choice.WhenFalse],
            BinaryExpressionSyntax both when IsShortCircuit(both) && Declares(both.Left) => [both.Right],
            _ => [],
        };

        bool Declares(SyntaxNode test) => Array.Exists(declarations, test.Span.Contains);
    }

    private static bool IsShortCircuit(BinaryExpressionSyntax both) =>
        both.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression;

    private static bool IsLastToRun(SyntaxNode choice, SyntaxNode code) =>
        choice.AncestorsAndSelf().TakeWhile(node => node != code).All(IsLastOfItsParent);

    private static bool IsLastOfItsParent(SyntaxNode node) =>
        node.Parent switch
        {
            SwitchExpressionSyntax outer => outer.GoverningExpression != node,
            AssignmentExpressionSyntax assignment => IsToAPlainName(assignment),
            VariableDeclarationSyntax declaration => declaration.Variables.Count == 1,
            ParenthesizedExpressionSyntax or SwitchExpressionArmSyntax => true,
            EqualsValueClauseSyntax or VariableDeclaratorSyntax => true,
            _ => false,
        };

    private static bool IsToAPlainName(AssignmentExpressionSyntax assignment) =>
        assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) && assignment.Left is IdentifierNameSyntax;

    /// <summary>
    /// A stack trace has a line for an arm, but only the statement's for any other branch, and for what follows a
    /// switch. Null stands for the branch's own line.
    /// </summary>
    private int? LineOf(SyntaxNode branch, SyntaxNode code)
    {
        if (branch is SwitchExpressionArmSyntax arm && IsLastToRun(arm.Parent!, code))
        {
            return null;
        }

        return (code.FirstAncestorOrSelf<SyntaxNode>(HasALine) ?? code).SpanStart;
    }

    private bool HasALine(SyntaxNode node) =>
        node is StatementSyntax or WhenClauseSyntax
        || node == function.Body
        || node.Parent is ForStatementSyntax or DoStatementSyntax;

    private void AddAt(SyntaxNode branch, int? shownAt, FreshCopies fresh)
    {
        var arm = branch as SwitchExpressionArmSyntax;
        if (arm?.WhenClause?.Condition is { } condition && function.Throws.MayThrow(condition))
        {
            var arrival = Arrive(condition, shownAt, fresh);
            points.Later(() => file.Branches.BeforeTest(condition, arrival()));
        }

        var value = arm?.Expression ?? (ExpressionSyntax)branch;
        if (function.Throws.MayThrow(value))
        {
            var arrival = Arrive(value, shownAt, fresh);
            points.Later(() => file.Branches.Enter(branch, arrival()));
        }
    }

    private Func<string> Arrive(ExpressionSyntax value, int? shownAt, FreshCopies fresh)
    {
        var point = points.Add(value, shownAt);
        var stores = fresh.ForABranch().Refresh(point.Variables);
        return () => Snippets.DoAll(points.Arrive(point).Concat(stores));
    }
}
