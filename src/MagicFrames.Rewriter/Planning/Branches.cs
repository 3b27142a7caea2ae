using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Runs generated code when an expression takes a branch: an arm, a value of <c>?:</c>, or the right of
/// <c>&amp;&amp;</c> or <c>||</c>. The code goes in the test that leads there, since the branch may take its type from
/// what is round it.
/// </summary>
internal sealed class Branches(FileContext file)
{
    private readonly Dictionary<SyntaxNode, string> effects = [];

    public bool CanEnter(SyntaxNode branch) =>
        branch.Parent switch
        {
            ConditionalExpressionSyntax choice => IsPlainTest(choice.Condition),
            BinaryExpressionSyntax both => IsPlainTest(both.Left) && IsPlainTest(both.Right),
            _ => ((SwitchExpressionArmSyntax)branch).WhenClause is not { } clause || IsPlainTest(clause.Condition),
        };

    /// <param name="branch">Passed over unless <see cref="CanEnter"/> holds.</param>
    /// <param name="effect">A <c>bool</c> expression, or nothing.</param>
    public void Enter(SyntaxNode branch, string effect)
    {
        if (effect.Length > 0 && CanEnter(branch))
        {
            effects[branch] = effects.TryGetValue(branch, out var earlier) ? $"{earlier} & {effect}" : effect;
        }
    }

    /// <summary>
    /// Runs a <c>bool</c> expression before a test. A constant tells the compiler that the test always runs, so that
    /// the variables which the test assigns still count as assigned.
    /// </summary>
    public void BeforeTest(ExpressionSyntax test, string effect)
    {
        if (effect.Length > 0)
        {
            file.Edits.Wrap(test.Span, Layer.BeforeTest, $"({effect} || true) && (", ")");
        }
    }

    /// <summary>Constants keep each test's outcome known to the compiler, for definite assignment.</summary>
    public void Write()
    {
        foreach (var pair in effects)
        {
            var (whenTrue, whenFalse) = ($") && ({pair.Value} || true))", $") || ({pair.Value} && false))");
            var (test, after) = pair.Key switch
            {
                SwitchExpressionArmSyntax arm => (arm.WhenClause?.Condition, whenTrue),
                { Parent: ConditionalExpressionSyntax choice } => (
                    choice.Condition,
                    pair.Key == choice.WhenTrue ? whenTrue : whenFalse
                ),
                var right => (
                    ((BinaryExpressionSyntax)right.Parent!).Left,
                    right.Parent.IsKind(SyntaxKind.LogicalAndExpression) ? whenTrue : whenFalse
                ),
            };
            if (test is null)
            {
                file.Edits.Wrap(
                    ((SwitchExpressionArmSyntax)pair.Key).Pattern.Span,
                    Layer.BeforeTest,
                    "",
                    Snippets.Hidden($" when ({pair.Value} || true)")
                );
            }
            else
            {
                file.Edits.Wrap(test.Span, Layer.BeforeTest, "((", after);
            }
        }
    }

    private bool IsPlainTest(ExpressionSyntax test) =>
        file.Model.GetTypeInfo(test).Type?.SpecialType == SpecialType.System_Boolean
        && !file.Model.GetConstantValue(test).HasValue;
}
