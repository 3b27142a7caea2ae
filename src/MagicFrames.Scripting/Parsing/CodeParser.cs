namespace MagicFrames.Scripting.Parsing;

internal readonly record struct SyntaxError(Diagnostic Diagnostic, int Position);

/// <summary>
/// Parses statements with a last expression. Neither of the compiler's grammars does: a program has no last expression and
/// takes <c>a * b</c> for a pointer, and a script has no <c>using var</c> or <c>ref</c> locals and takes <c>[a]</c> for an attribute.
/// </summary>
internal static class CodeParser
{
    private const string Return = "return ";

    public static CSharpParseOptions Options { get; } = new(LanguageVersion.Latest, DocumentationMode.None);

    /// <summary>A tree with the text's positions, in which a last expression is a statement that lacks its semicolon.</summary>
    public static (CompilationUnitSyntax Root, SyntaxError[] Errors) Parse(string text)
    {
        var (statements, errors) = ParseProgram(text, 0);
        if (errors.Length == 0)
        {
            return (statements, errors);
        }

        var end = statements
            .ChildNodes()
            .TakeWhile(node => node.Span.End <= errors[0].Position && !HasMissingToken(node))
            .LastOrDefault()
            ?.Span.End
            ?? 0;
        var (rest, restErrors) = ParseProgram(Return + text[end..], end - Return.Length);
        if (
            rest.Members
                is [
                    GlobalStatementSyntax
                    {
                        Statement: ReturnStatementSyntax
                        {
                            Expression: { } value and not ThrowExpressionSyntax,
                            SemicolonToken.IsMissing: true
                        }
                    },
                ]
            && restErrors is [{ Diagnostic.Id: "CS1002" }]
        )
        {
            var placed = value.WithLeadingTrivia(
                SyntaxFactory.Whitespace(new string(' ', value.SpanStart - Return.Length))
            );
            var last = SyntaxFactory.ExpressionStatement(placed, SyntaxFactory.MissingToken(SyntaxKind.SemicolonToken));
            return (
                SyntaxFactory
                    .ParseCompilationUnit(text[..end], 0, Options)
                    .AddMembers(SyntaxFactory.GlobalStatement(last)),
                []
            );
        }

        // Both readings fail. The one that got further is the one that was meant, and it may lack its last semicolon.
        var meant = restErrors.Length > 0 && restErrors[0].Position > errors[0].Position ? restErrors : errors;
        return (statements, meant is [_, .., { Diagnostic.Id: "CS1002" }] ? meant[..^1] : meant);
    }

    private static (CompilationUnitSyntax Root, SyntaxError[] Errors) ParseProgram(string text, int offset)
    {
        var root = SyntaxFactory.ParseCompilationUnit(text, 0, Options);
        Limits.CheckDepth(root);

        // Types are moved out of the statements later, so they may stand before them.
        return (
            root,
            !root.ContainsDiagnostics
                ? []
                :
                [
                    .. root.GetDiagnostics()
                        .Where(error => error.Severity == DiagnosticSeverity.Error && error.Id != "CS8803")
                        .Select(error => new SyntaxError(error, Math.Max(0, error.Location.SourceSpan.Start + offset)))
                        .OrderBy(error => error.Position),
                ]
        );
    }

    private static bool HasMissingToken(SyntaxNode node) =>
        node.ContainsDiagnostics && node.DescendantTokens().Any(token => token.IsMissing);
}
