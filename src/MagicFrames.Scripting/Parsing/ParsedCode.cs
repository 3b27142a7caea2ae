namespace MagicFrames.Scripting.Parsing;

/// <summary>A text split into its parts.</summary>
internal sealed class ParsedCode
{
    private readonly SyntaxError[] errors;

    private ParsedCode(string text)
    {
        Text = text;
        (Root, errors) = CodeParser.Parse(text);
        Value = errors.Length == 0 ? LastExpressionOf(Root) : null;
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
    public bool IsComplete
    {
        get
        {
            if (errors is not [var first, ..])
            {
                return true;
            }

            var isAtEnd = first.Position >= Root.GetLastToken(includeSkipped: true).Span.End;
            return !isAtEnd && !IsUnterminated(first);
        }
    }

    /// <summary>Call it on a large stack.</summary>
    public static ParsedCode Parse(string text)
    {
        Limits.CheckLength(text);
        Limits.CheckBrackets(text);
        var parsed = new ParsedCode(text);
        if (parsed.IsComplete)
        {
            return parsed;
        }

        var finished = new ParsedCode(text + "\n;");
        var lacksOnlySemicolon = finished.errors is [] && MayOmitSemicolon(finished.Root.GetLastToken().Parent);
        return lacksOnlySemicolon ? finished : parsed;
    }

    public static bool IsType(SyntaxNode node) => node is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax;

    public IEnumerable<CodeError> SyntaxErrors()
    {
        if (FirstUnsupported() is { } unsupported)
        {
            const string Message =
                "Only using directives, statements, functions, types and a last expression can be evaluated.";
            return [new CodeError(this, unsupported.SpanStart, Message)];
        }

        return errors.Select(error => CodeError.Of(error.Diagnostic, this, Math.Min(error.Position, Text.Length)));
    }

    private static ExpressionSyntax? LastExpressionOf(CompilationUnitSyntax root)
    {
        var last = (root.Members.LastOrDefault() as GlobalStatementSyntax)?.Statement as ExpressionStatementSyntax;
        return last is { SemicolonToken.Span.IsEmpty: true } ? last.Expression : null;
    }

    /// <summary>The last semicolon is optional where a body could not follow instead.</summary>
    private static bool MayOmitSemicolon(SyntaxNode? last) =>
        last switch
        {
            EmptyStatementSyntax or LocalFunctionStatementSyntax { ExpressionBody: null } => false,
            _ => last is UsingDirectiveSyntax or StatementSyntax,
        };

    private static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    private static bool IsSupported(SyntaxNode node) =>
        IsType(node) || node is UsingDirectiveSyntax or GlobalStatementSyntax or IncompleteMemberSyntax;

    private SyntaxNode? FirstUnsupported()
    {
        if (Root.GetFirstDirective() is { } directive)
        {
            return directive;
        }

        // In text with errors, what the parser took for a namespace or a member is only its guess.
        return errors.Length == 0 ? Root.ChildNodes().FirstOrDefault(node => !IsSupported(node)) : null;
    }

    private bool IsUnterminated(SyntaxError error) =>
        error.Diagnostic.Id switch
        {
            // A comment, or a verbatim or raw string, may go on in the next line.
            "CS1035" or "CS1039" or "CS8997" or "CS9002" => true,

            // A 'try' waits for its 'catch'.
            "CS1524" => error.Position >= Root.GetLastToken().SpanStart,
            _ => false,
        };
}
