namespace MagicFrames.Scripting.Parsing;

/// <summary>A text split into its parts.</summary>
internal sealed class ParsedCode
{
    private readonly SyntaxError[] errors;

    private ParsedCode(string text)
    {
        Text = text;
        (Root, errors) = CodeParser.Parse(text);
        Value =
            errors.Length == 0
            && Root.Members.LastOrDefault()
                is GlobalStatementSyntax
                {
                    Statement: ExpressionStatementSyntax { SemicolonToken.Span.IsEmpty: true } last
                }
                ? last.Expression
                : null;
        Names = new TextNames(Root);
    }

    public string Text { get; }

    public CompilationUnitSyntax Root { get; }

    public TextNames Names { get; }

    /// <summary>The last expression, if no semicolon follows it.</summary>
    public ExpressionSyntax? Value { get; }

    public IEnumerable<MemberDeclarationSyntax> Types => Root.Members.Where(IsType);

    public IEnumerable<StatementSyntax> Statements =>
        Root.Members.SkipLast(Value is null ? 0 : 1).OfType<GlobalStatementSyntax>().Select(member => member.Statement);

    /// <summary>The nodes that belong to the code itself, not to a function or type that it declares.</summary>
    public IEnumerable<SyntaxNode> OwnNodes => Root.DescendantNodes(node => !IsFunction(node) && !IsType(node));

    public bool Awaits => OwnNodes.Any(node => node.ChildTokens().Any(token => token.IsKind(SyntaxKind.AwaitKeyword)));

    public bool HasClosures => Root.DescendantNodes().Any(node => IsFunction(node) || node is QueryExpressionSyntax);

    /// <summary>False when more lines could finish the text.</summary>
    public bool IsComplete =>
        errors is not [var first, ..]
        || (first.Position < Root.GetLastToken(includeSkipped: true).Span.End && !IsUnterminated(first));

    /// <summary>Call it on a large stack.</summary>
    public static ParsedCode Parse(string text)
    {
        Limits.CheckLength(text);
        Limits.CheckBrackets(text);
        var parsed = new ParsedCode(text);

        // The last semicolon is optional where a body could not follow instead.
        return
            !parsed.IsComplete
            && new ParsedCode(text + "\n;") is { errors: [] } finished
            && finished.Root.GetLastToken().Parent
                is UsingDirectiveSyntax
                    or (
                        StatementSyntax
                        and not (EmptyStatementSyntax or LocalFunctionStatementSyntax { ExpressionBody: null })
                    )
            ? finished
            : parsed;
    }

    public static bool IsType(SyntaxNode node) => node is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax;

    public IEnumerable<CodeError> SyntaxErrors()
    {
        var unsupported = (SyntaxNode?)Root.GetFirstDirective()
            ?? Root.ChildNodes()
                .FirstOrDefault(node =>
                    !IsType(node)
                    && node is not (UsingDirectiveSyntax or GlobalStatementSyntax or IncompleteMemberSyntax)
                );
        return unsupported is DirectiveTriviaSyntax || (unsupported is not null && errors.Length == 0)
            ?
            [
                new CodeError(
                    this,
                    unsupported.SpanStart,
                    "Only using directives, statements, functions, types and a last expression can be evaluated."
                ),
            ]
            : errors.Select(error => CodeError.Of(error.Diagnostic, this, Math.Min(error.Position, Text.Length)));
    }

    private static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    /// <summary>A comment, or a verbatim or raw string, that may go on in the next line; or a <c>try</c> that waits for its <c>catch</c>.</summary>
    private bool IsUnterminated(SyntaxError error) =>
        error.Diagnostic.Id is "CS1035" or "CS1039" or "CS8997" or "CS9002"
        || (error.Diagnostic.Id == "CS1524" && error.Position >= Root.GetLastToken().SpanStart);
}
