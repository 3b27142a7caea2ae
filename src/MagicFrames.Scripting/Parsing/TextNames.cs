namespace MagicFrames.Scripting.Parsing;

/// <summary>Tells the names that a text declares from those that it takes from outside, by C#'s scope rules alone.</summary>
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

    public HashSet<string> TopLevel { get; }

    public IReadOnlyList<SimpleNameSyntax> Free { get; }

    private static bool StandsAlone(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == name
                && !access
                    .Ancestors()
                    .SkipWhile(node => node is MemberAccessExpressionSyntax)
                    .Take(1)
                    .OfType<ExpressionColonSyntax>()
                    .Any(),
            QualifiedNameSyntax qualified => qualified.Left == name,
            AssignmentExpressionSyntax
            {
                Parent.RawKind: (int)SyntaxKind.ObjectInitializerExpression or (int)SyntaxKind.WithInitializerExpression
            } member => member.Left != name,
            MemberBindingExpressionSyntax or AliasQualifiedNameSyntax or NameColonSyntax or NameEqualsSyntax => false,
            InvocationExpressionSyntax => name.Identifier.Text != "nameof",
            _ => !name.Parent.IsKind(SyntaxKind.GotoStatement) && !name.IsMissing,
        };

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
                or StatementSyntax
                {
                    Parent: ElseClauseSyntax or (StatementSyntax and not (BlockSyntax or LabeledStatementSyntax))
                };
}
