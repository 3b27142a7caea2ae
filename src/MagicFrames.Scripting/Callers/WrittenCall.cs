namespace MagicFrames.Scripting.Callers;

/// <summary>What a <see cref="CallSiteInfo"/> says of a call, read from the text as the user wrote it.</summary>
internal sealed class WrittenCall(SyntaxNode node)
{
    public string Text => WithChain(node).ToString();

    public string Callee =>
        node switch
        {
            InvocationExpressionSyntax invocation => LastName(invocation.Expression),
            ObjectCreationExpressionSyntax creation => LastName(creation.Type),
            ElementAccessExpressionSyntax access => LastName(access.Expression),
            ConstructorInitializerSyntax initializer => initializer.ThisOrBaseKeyword.Text,
            ElementBindingExpressionSyntax => "this",
            _ => node.GetFirstToken().Text,
        };

    public BaseArgumentListSyntax? ArgumentList => node.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();

    public IEnumerable<ArgumentSyntax> Arguments => ArgumentList?.Arguments ?? [];

    public string[] ArgumentTexts =>
        [.. Arguments.Select(argument => $"{argument.RefKindKeyword} {argument.Expression}".TrimStart())];

    public string[] Targets => [.. TargetsOf(UseOf(node))];

    public string? Consumer =>
        UseOf(node).Parent is ArgumentSyntax { Parent: ArgumentListSyntax list }
            ? new WrittenCall(list.Parent!).Callee
            : null;

    /// <summary>In <c>a?.F()</c> the compiler's node for the call is only <c>.F()</c>.</summary>
    private static SyntaxNode WithChain(SyntaxNode call) =>
        call.Parent is ConditionalAccessExpressionSyntax chain && chain.WhenNotNull == call ? WithChain(chain) : call;

    /// <summary>The call as whoever uses its value sees it: through parentheses, casts and <c>await</c>.</summary>
    private static SyntaxNode UseOf(SyntaxNode call)
    {
        var value = WithChain(call);
        var isWrapped = value.Parent is ParenthesizedExpressionSyntax or CastExpressionSyntax or AwaitExpressionSyntax;
        return isWrapped || value.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
            ? UseOf(value.Parent!)
            : value;
    }

    private static string LastName(ExpressionSyntax expression) =>
        expression switch
        {
            SimpleNameSyntax name => name.Identifier.ValueText,
            MemberAccessExpressionSyntax access => LastName(access.Name),
            MemberBindingExpressionSyntax binding => LastName(binding.Name),
            QualifiedNameSyntax qualified => LastName(qualified.Right),
            _ => expression.ToString(),
        };

    private static IEnumerable<string> TargetsOf(SyntaxNode use) =>
        use.Parent switch
        {
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => [variable.Identifier.ValueText],
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: { } member } => [LastName(member.Name)],
            LetClauseSyntax let => [let.Identifier.ValueText],
            AssignmentExpressionSyntax assignment when Stores(assignment, use) =>
            [
                .. TargetsOf(UseOf(assignment)),
                .. Flatten(assignment.Left),
            ],
            _ => [],
        };

    private static bool Stores(AssignmentExpressionSyntax assignment, SyntaxNode value) =>
        assignment.Right == value && assignment.OperatorToken.Text is "=" or "??=";

    private static IEnumerable<string> Flatten(SyntaxNode target) =>
        PartsOf(target)?.SelectMany(Flatten) ?? [target.ToString().TrimStart('@')];

    /// <summary>The elements of a deconstruction; null for a single target.</summary>
    private static IEnumerable<SyntaxNode>? PartsOf(SyntaxNode target) =>
        target switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments.Select(element => element.Expression),
            DeclarationExpressionSyntax declaration => [declaration.Designation],
            ParenthesizedVariableDesignationSyntax several => several.Variables,
            _ => null,
        };
}
