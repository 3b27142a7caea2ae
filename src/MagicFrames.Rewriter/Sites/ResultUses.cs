using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Finds where a call's result goes: the targets that it is assigned to, or the call that takes it.</summary>
internal sealed class ResultUses(FileContext file)
{
    /// <summary>The call that the result is passed straight to.</summary>
    public static CallSyntax? ConsumerOf(CallSyntax call) =>
        call.Node is ExpressionSyntax result
        && AsUsed(result).Parent is ArgumentSyntax { Parent: ArgumentListSyntax { Parent: { } consumer } }
            ? new CallSyntax(consumer)
            : null;

    public IEnumerable<string> TargetsOf(CallSyntax call) =>
        call.Node is ExpressionSyntax result ? TargetsOf(AsUsed(result)) : [];

    /// <summary>
    /// The expression as whoever uses its value sees it: with its parentheses, casts and <c>await</c>.
    /// </summary>
    private static ExpressionSyntax AsUsed(ExpressionSyntax value)
    {
        value = value.WithChain().WithParentheses();
        var outer = (ExpressionSyntax?)value.DirectAwait() ?? value.Parent as CastExpressionSyntax;
        return outer is null ? value : AsUsed(outer);
    }

    private static bool StoresItsValue(AssignmentExpressionSyntax assignment) =>
        assignment.Kind() is SyntaxKind.SimpleAssignmentExpression or SyntaxKind.CoalesceAssignmentExpression;

    private IEnumerable<string> TargetsOf(ExpressionSyntax value) =>
        value.Parent switch
        {
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => [variable.Identifier.ValueText],
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => [property.Identifier.ValueText],
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: { } member } => [member.Name.Identifier.ValueText],
            LetClauseSyntax let => [let.Identifier.ValueText],
            AssignmentExpressionSyntax assignment when assignment.Right == value && StoresItsValue(assignment) =>
                TargetsOf(assignment.WithParentheses()).Concat(Flatten(assignment.Left)),
            _ => [],
        };

    private IEnumerable<string> Flatten(SyntaxNode target) =>
        target switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments.SelectMany(element => Flatten(element.Expression)),
            DeclarationExpressionSyntax declaration => Flatten(declaration.Designation),
            ParenthesizedVariableDesignationSyntax several => several.Variables.SelectMany(Flatten),
            SingleVariableDesignationSyntax single => [single.Identifier.ValueText],
            IdentifierNameSyntax name => [name.Identifier.ValueText],
            _ => [file.Source.TextOf(target)],
        };
}
