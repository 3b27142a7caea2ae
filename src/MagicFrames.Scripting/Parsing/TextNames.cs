namespace MagicFrames.Scripting.Parsing;

/// <summary>Tells the names that a text declares from those that it takes from outside, by syntax alone.</summary>
internal sealed class TextNames
{
    public TextNames(CompilationUnitSyntax root)
    {
        var declared = new List<(string Name, SyntaxNode Scope)>();
        foreach (var token in root.DescendantTokens())
        {
            if (
                token.IsKind(SyntaxKind.IdentifierToken)
                && token.Parent is not SimpleNameSyntax
                && ScopeOf(token.Parent!) is { } scope
            )
            {
                declared.Add((token.ValueText, scope));
            }
        }

        var byName = declared.ToLookup(each => each.Name, each => each.Scope);
        TopLevel = [.. declared.Where(each => each.Scope == root).Select(each => each.Name)];
        Free =
        [
            .. root
                .Members.SelectMany(member => member.DescendantNodes())
                .OfType<SimpleNameSyntax>()
                .Where(name =>
                    StandsAlone(name) && !byName[name.Identifier.ValueText].Any(scope => Covers(scope, name))
                ),
        ];
    }

    /// <summary>The names that the text declares outside any block.</summary>
    public HashSet<string> TopLevel { get; }

    /// <summary>The uses of names that the text does not declare.</summary>
    public IReadOnlyList<SimpleNameSyntax> Free { get; }

    private static bool StandsAlone(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == name && !IsInPropertyPattern(access),
            QualifiedNameSyntax qualified => qualified.Left == name,
            AssignmentExpressionSyntax member when IsInInitializer(member) => member.Left != name,
            MemberBindingExpressionSyntax or AliasQualifiedNameSyntax or NameColonSyntax or NameEqualsSyntax => false,
            InvocationExpressionSyntax => name.Identifier.Text != "nameof",
            _ => !name.Parent.IsKind(SyntaxKind.GotoStatement) && !name.IsMissing,
        };

    /// <summary>As in <c>x is { Owner.Name: "a" }</c>, where the names are members of <c>x</c>.</summary>
    private static bool IsInPropertyPattern(MemberAccessExpressionSyntax access) =>
        access.Ancestors().First(node => node is not MemberAccessExpressionSyntax) is ExpressionColonSyntax;

    private static bool IsInInitializer(AssignmentExpressionSyntax assignment) =>
        assignment.Parent?.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression;

    private static bool Covers(SyntaxNode scope, SyntaxNode name) =>
        scope.FullSpan.Contains(name.Span)
        && scope switch
        {
            QueryExpressionSyntax query => !query.FromClause.Expression.Span.Contains(name.Span),
            ForEachStatementSyntax loop => !loop.Expression.Span.Contains(name.Span),
            SwitchStatementSyntax choice => !choice.Expression.Span.Contains(name.Span),
            _ => true,
        };

    private static SyntaxNode? ScopeOf(SyntaxNode declaration) =>
        declaration switch
        {
            ParameterSyntax { Parent: SimpleLambdaExpressionSyntax lambda } => lambda,
            ParameterSyntax or TypeParameterSyntax => declaration.Parent!.Parent,
            ForEachStatementSyntax or QueryContinuationSyntax => declaration,
            CatchDeclarationSyntax => declaration.Parent,
            QueryClauseSyntax or JoinIntoClauseSyntax => declaration.FirstAncestorOrSelf<QueryExpressionSyntax>(),
            VariableDeclaratorSyntax
            or LocalFunctionStatementSyntax
            or SingleVariableDesignationSyntax
            or MemberDeclarationSyntax => declaration.Ancestors().First(IsScope) switch
            {
                // The sections of a switch share their statements' variables, but not their patterns'.
                SwitchSectionSyntax section when !section.Labels.Span.Contains(declaration.Span) => section.Parent,
                var scope => scope,
            },
            _ => null,
        };

    private static bool IsScope(SyntaxNode node) =>
        node
            is CompilationUnitSyntax
                or BaseTypeDeclarationSyntax
                or BaseMethodDeclarationSyntax
                or BasePropertyDeclarationSyntax
                or LocalFunctionStatementSyntax
                or AnonymousFunctionExpressionSyntax
                or QueryClauseSyntax { Parent: QueryBodySyntax }
                or SelectOrGroupClauseSyntax
                or BlockSyntax
                or ForStatementSyntax
                or CommonForEachStatementSyntax
                or WhileStatementSyntax
                or DoStatementSyntax
                or UsingStatementSyntax
                or FixedStatementSyntax
                or CatchClauseSyntax
                or SwitchSectionSyntax
                or SwitchExpressionArmSyntax
        || IsEmbeddedStatement(node);

    /// <summary>The body of an <c>if</c> or a loop is a scope even without braces.</summary>
    private static bool IsEmbeddedStatement(SyntaxNode node) =>
        node is StatementSyntax
        && node.Parent is ElseClauseSyntax or (StatementSyntax and not (BlockSyntax or LabeledStatementSyntax));
}
