namespace MagicFrames.Shared.Syntax;

/// <summary>Finds where a call's result goes: the targets that it is assigned to, or the call that takes it.</summary>
/// <param name="textOf">Gives a part of the code as the user wrote it.</param>
internal sealed class ResultUses(Func<TextSpan, string> textOf)
{
    /// <summary>The call that the result is passed straight to.</summary>
    public static WrittenCall? ConsumerOf(WrittenCall call) =>
        call.Node is ExpressionSyntax result
        && AsUsed(result).Parent is ArgumentSyntax { Parent: ArgumentListSyntax { Parent: { } consumer } }
            ? new WrittenCall(consumer)
            : null;

    /// <summary>The text of each target that the result is assigned to, from left to right.</summary>
    public IEnumerable<string> TargetsOf(WrittenCall call) =>
        call.Node is ExpressionSyntax result ? DestinationsOf(result).SelectMany(Flatten) : [];

    /// <summary>The outermost expression that gives an expression's value as its own.</summary>
    private static ExpressionSyntax AsUsed(ExpressionSyntax value)
    {
        value = value.WithChain().WithParentheses();
        var outer = value.DirectAwait() ?? PassedOnBy(value);
        return outer is null ? value : AsUsed(outer);
    }

    private static ExpressionSyntax? PassedOnBy(ExpressionSyntax value) =>
        value.Parent switch
        {
            CastExpressionSyntax or CheckedExpressionSyntax or RefExpressionSyntax => (ExpressionSyntax)value.Parent,
            ConditionalExpressionSyntax choice when choice.Condition != value => choice,
            SwitchExpressionArmSyntax arm => arm.Parent as ExpressionSyntax,
            BinaryExpressionSyntax binary
                when binary.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.AsExpression => binary,
            _ => null,
        };

    private static bool StoresItsValue(AssignmentExpressionSyntax assignment) =>
        assignment.Kind() is SyntaxKind.SimpleAssignmentExpression or SyntaxKind.CoalesceAssignmentExpression;

    /// <summary>The syntax that receives a value: the left side of an assignment, or a declaration or label.</summary>
    private static IEnumerable<SyntaxNode> DestinationsOf(ExpressionSyntax expression)
    {
        var value = AsUsed(expression);
        return value.Parent switch
        {
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => [variable],
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => [property],
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: { } member } => [member.Name],
            LetClauseSyntax let => [let],
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } element => DestinationsOfElement(tuple, element),
            AssignmentExpressionSyntax assignment when assignment.Right == value && StoresItsValue(assignment) =>
                DestinationsOf(assignment).Append(assignment.Left.WithoutParentheses()),
            _ => [],
        };
    }

    /// <summary>
    /// The matching part of each deconstruction that a tuple goes to; failing that, the element's label.
    /// </summary>
    private static IEnumerable<SyntaxNode> DestinationsOfElement(TupleExpressionSyntax tuple, ArgumentSyntax element)
    {
        var index = tuple.Arguments.IndexOf(element);
        var parts = DestinationsOf(tuple)
            .Select(whole => PartsOf(whole).ElementAtOrDefault(index))
            .OfType<SyntaxNode>();
        return element.NameColon is { } label ? parts.DefaultIfEmpty(label.Name) : parts;
    }

    /// <summary>The parts of <c>(a, b)</c> or <c>var (a, b)</c>; none for a single target.</summary>
    private static IEnumerable<SyntaxNode> PartsOf(SyntaxNode destination) =>
        destination switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments.Select(element => element.Expression),
            DeclarationExpressionSyntax declaration => PartsOf(declaration.Designation),
            ParenthesizedVariableDesignationSyntax several => several.Variables,
            _ => [],
        };

    private IEnumerable<string> Flatten(SyntaxNode destination) =>
        PartsOf(destination).Any() ? PartsOf(destination).SelectMany(Flatten) : [TextOf(destination)];

    private string TextOf(SyntaxNode target) =>
        target switch
        {
            VariableDeclaratorSyntax variable => variable.Identifier.ValueText,
            PropertyDeclarationSyntax property => property.Identifier.ValueText,
            LetClauseSyntax let => let.Identifier.ValueText,
            SingleVariableDesignationSyntax single => single.Identifier.ValueText,
            IdentifierNameSyntax name => name.Identifier.ValueText,
            DeclarationExpressionSyntax declaration => TextOf(declaration.Designation),

            // In 'box?.Name = value' the assignment is inside the chain, and its left side is only '.Name'.
            ExpressionSyntax member => textOf(TextSpan.FromBounds(member.ChainRoot().SpanStart, member.Span.End)),
            _ => textOf(target.Span),
        };
}
