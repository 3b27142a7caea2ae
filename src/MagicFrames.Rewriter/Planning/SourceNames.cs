using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Razor;

namespace MagicFrames.Rewriter.Planning;

/// <summary>How messages at run time refer to the user's code.</summary>
internal static class SourceNames
{
    /// <summary>A statement up to the first statement inside it, or an expression, on one line.</summary>
    public static string Headline(this FileContext file, SyntaxNode node)
    {
        var lines = file.Source.TextOf(UsersPart(node, HeaderSpan(node))).Split('\n');
        return string.Join(" ", lines.Select(line => line.Trim()));
    }

    /// <summary>
    /// The text that a report shows for code that threw: the header of its statement, the <c>while</c> of a
    /// <c>do</c>, a <c>case</c> label, or the whole of an expression body.
    /// </summary>
    public static TextSpan ShownSpan(this Function function, SyntaxNode code)
    {
        var shown = code.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is StatementSyntax or SwitchLabelSyntax || node == function.Body
        );
        var span = shown is DoStatementSyntax loop
            ? TextSpan.FromBounds(loop.WhileKeyword.SpanStart, loop.Span.End)
            : HeaderSpan(shown ?? code);
        return UsersPart(code, span);
    }

    public static string DisplayName(this Function function) =>
        function.Kind switch
        {
            FunctionKind.Member => $"{function.DeclaringType.Name}.{function.MemberName}",
            FunctionKind.Lambda => $"lambda in {function.MemberName}",
            _ => function.MemberName,
        };

    /// <summary>Leaves out what Razor wrote round the user's code. Empty if that is all there is.</summary>
    private static TextSpan UsersPart(SyntaxNode code, TextSpan span) =>
        RazorCode.UserCodeIn(code.SyntaxTree, span) ?? new TextSpan(span.Start, 0);

    private static TextSpan HeaderSpan(SyntaxNode node)
    {
        var firstOfBody = node switch
        {
            SwitchStatementSyntax choice => choice.OpenBraceToken,
            StatementSyntax statement => statement.InnerStatements().FirstOrDefault()?.GetFirstToken(),
            _ => null,
        };
        var end = firstOfBody?.GetPreviousToken().Span.End ?? node.Span.End;
        return TextSpan.FromBounds(node.SpanStart, Math.Max(node.SpanStart, end));
    }
}
