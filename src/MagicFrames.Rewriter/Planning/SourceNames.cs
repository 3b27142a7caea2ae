using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Planning;

/// <summary>How messages at run time refer to the user's code.</summary>
internal static class SourceNames
{
    /// <summary>The statements that the user wrote and that do something when they are reached.</summary>
    public static IEnumerable<StatementSyntax> Steps(this Function function, FileContext file) =>
        function
            .Nodes.OfType<StatementSyntax>()
            .Where(statement =>
                statement
                    is not (
                        BlockSyntax
                        or LocalFunctionStatementSyntax
                        or LabeledStatementSyntax
                        or EmptyStatementSyntax
                    )
                && !file.Source.IsInserted(statement)
            );

    /// <summary>A statement up to the first statement inside it, or an expression, on one line.</summary>
    public static string Headline(this FileContext file, SyntaxNode node)
    {
        var end = node is SwitchStatementSyntax choice
            ? choice.OpenBraceToken.SpanStart
            : (node as StatementSyntax)?.InnerStatements().FirstOrDefault()?.SpanStart ?? node.Span.End;
        var last = node.DescendantTokens().Last(token => token.SpanStart < end);
        return string.Join(
            " ",
            file.Source.TextOf(TextSpan.FromBounds(node.SpanStart, last.Span.End))
                .Split('\n')
                .Select(line => line.Trim())
        );
    }

    public static string DisplayName(this Function function) =>
        function.Kind switch
        {
            FunctionKind.Member => $"{function.DeclaringType.Name}.{function.MemberName}",
            FunctionKind.Lambda => $"lambda in {function.MemberName}",
            _ => function.MemberName,
        };
}
