namespace MagicFrames.Scripting.Parsing;

internal readonly record struct SyntaxError(Diagnostic Diagnostic, int Position)
{
    public bool IsMissingSemicolon => Diagnostic.Id == "CS1002";
}

/// <summary>
/// Parses statements with a last expression. Neither of the compiler's grammars does. A program has no last expression,
/// and takes <c>a * b</c> for a pointer. A script has no <c>using var</c> or <c>ref</c> locals, and takes <c>[a]</c>
/// for an attribute.
/// </summary>
internal static class CodeParser
{
    private const string Return = "return ";

    /// <summary>Types are moved out of the statements later, so they may stand before them.</summary>
    private const string StatementAfterType = "CS8803";

    public static CSharpParseOptions Options { get; } = new(LanguageVersion.Latest, DocumentationMode.None);

    /// <summary>A tree with the text's positions. A last expression is a statement that lacks its semicolon.</summary>
    public static (CompilationUnitSyntax Root, SyntaxError[] Errors) Parse(string text)
    {
        var (program, errors) = ParseProgram(text, 0);
        if (errors.Length == 0)
        {
            return (program, errors);
        }

        // What follows the last good statement is read again, as the value of a return statement.
        var end = EndOfGoodStatements(program, errors[0]);
        var (rest, restErrors) = ParseProgram(Return + text[end..], end - Return.Length);
        if (restErrors is [{ IsMissingSemicolon: true }] && ReturnedBy(rest) is { } value)
        {
            return (WithLastExpression(text[..end], value), []);
        }

        // Both readings fail. The one that got further is the one that was meant, and it may lack its last semicolon.
        var restGotFurther = restErrors.Length > 0 && restErrors[0].Position > errors[0].Position;
        var meant = restGotFurther ? restErrors : errors;
        return (program, meant is [_, .., { IsMissingSemicolon: true }] ? meant[..^1] : meant);
    }

    private static (CompilationUnitSyntax Root, SyntaxError[] Errors) ParseProgram(string text, int offset)
    {
        var root = SyntaxFactory.ParseCompilationUnit(text, 0, Options);
        Limits.CheckDepth(root);
        if (!root.ContainsDiagnostics)
        {
            return (root, []);
        }

        var errors = root.GetDiagnostics()
            .Where(error => error.Severity == DiagnosticSeverity.Error && error.Id != StatementAfterType)
            .Select(error => new SyntaxError(error, Math.Max(0, error.Location.SourceSpan.Start + offset)))
            .OrderBy(error => error.Position);
        return (root, [.. errors]);
    }

    private static int EndOfGoodStatements(CompilationUnitSyntax program, SyntaxError firstError)
    {
        var good = program
            .ChildNodes()
            .TakeWhile(node => node.Span.End <= firstError.Position && !HasMissingToken(node));
        return good.LastOrDefault()?.Span.End ?? 0;
    }

    /// <summary>The expression of a program that is one return statement without its semicolon.</summary>
    private static ExpressionSyntax? ReturnedBy(CompilationUnitSyntax program)
    {
        if (program.Members is not [GlobalStatementSyntax { Statement: ReturnStatementSyntax statement }])
        {
            return null;
        }

        var isValue = statement.SemicolonToken.IsMissing && statement.Expression is not ThrowExpressionSyntax;
        return isValue ? statement.Expression : null;
    }

    private static CompilationUnitSyntax WithLastExpression(string statements, ExpressionSyntax returned)
    {
        // Spaces stand for what came before the expression, so that it keeps its position in the text.
        var padding = SyntaxFactory.Whitespace(new string(' ', returned.SpanStart - Return.Length));
        var last = SyntaxFactory.ExpressionStatement(
            returned.WithLeadingTrivia(padding),
            SyntaxFactory.MissingToken(SyntaxKind.SemicolonToken)
        );
        var root = SyntaxFactory.ParseCompilationUnit(statements, 0, Options);
        return root.AddMembers(SyntaxFactory.GlobalStatement(last));
    }

    private static bool HasMissingToken(SyntaxNode node) =>
        node.ContainsDiagnostics && node.DescendantTokens().Any(token => token.IsMissing);
}
