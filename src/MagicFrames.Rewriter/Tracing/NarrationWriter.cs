using System.Net;
using System.Text.RegularExpressions;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Tracing;

/// <summary>Instruments a <c>[Narrated]</c> function: its doc summary at the start, and each comment where execution passes it.</summary>
internal static class NarrationWriter
{
    public static void Write(InstrumentingJob job)
    {
        var (file, function) = (job.File, job.Function);
        var documented = function.Syntax is AccessorDeclarationSyntax accessor
            ? accessor.Parent!.Parent!
            : function.Syntax;
        var opening = function.Expression is not { } body
            ? []
            : Comments(body.GetFirstToken().GetPreviousToken().TrailingTrivia)
                .Concat(
                    SayInBranches(
                        file,
                        body.Parent!,
                        body.DescendantTokens(node => node is not AnonymousFunctionExpressionSyntax)
                            .SelectMany(token => token.GetAllTrivia())
                    )
                );
        file.Bodies.Wrap(function, Layer.Narration, Say(Summary(documented).Concat(opening)));
        foreach (
            var block in function
                .Nodes.OfType<BlockSyntax>()
                .Where(block => !file.Source.IsInserted(block.OpenBraceToken))
        )
        {
            var opener = block.OpenBraceToken;
            var before =
                block == function.Body ? []
                : block.IsEmbedded() ? CommentsOnTheWayTo(block)
                : Comments(opener.LeadingTrivia);
            file.Edits.Wrap(
                block.ContentSpan(),
                Layer.Narration,
                Snippets.Hidden(Say(before.Concat(Comments(opener.TrailingTrivia)))),
                Snippets.Hidden(Say(Comments(block.CloseBraceToken.LeadingTrivia)))
            );
        }

        foreach (
            var statement in function
                .Nodes.OfType<StatementSyntax>()
                .Where(statement => statement is not (BlockSyntax or LocalFunctionStatementSyntax))
        )
        {
            // What is written beside a simple statement is said before it, or a 'return' would never say it.
            var beside = statement.InnerStatements().Any()
                ? []
                : statement
                    .DescendantTokens(node => node is not AnonymousFunctionExpressionSyntax)
                    .SelectMany(token =>
                        token == statement.GetFirstToken() ? token.TrailingTrivia : token.GetAllTrivia()
                    );
            if (
                Say(CommentsOnTheWayTo(statement).Concat(SayInBranches(file, statement, beside))) is
                { Length: > 0 } said
            )
            {
                file.Edits.WrapStatement(statement, Layer.Narration, Snippets.Hidden(said));
            }
        }
    }

    /// <summary>Has each comment that stands by a branch of an expression said when that is taken, and gives the rest.</summary>
    private static IEnumerable<string> SayInBranches(
        FileContext file,
        SyntaxNode whole,
        IEnumerable<SyntaxTrivia> trivia
    )
    {
        var byBranch = trivia
            .Where(each => Comments([each]).Any())
            .ToLookup(comment => BranchComments.BranchOf(comment, whole));
        foreach (var comments in byBranch.Where(group => group.Key is not null))
        {
            file.Branches.Enter(comments.Key!, string.Join(" & ", Comments(comments).Select(SayExpression)));
        }

        return Comments(byBranch[null]);
    }

    /// <summary>Those above a statement, and those by the header, <c>else</c> or <c>case</c> that leads straight to it.</summary>
    private static IEnumerable<string> CommentsOnTheWayTo(StatementSyntax statement)
    {
        var lead = statement.Parent switch
        {
            ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax => statement.Parent.GetLeadingTrivia(),
            SwitchSectionSyntax section when section.Statements[0] == statement => section.GetLeadingTrivia(),
            _ => default,
        };
        var follows =
            statement.IsEmbedded()
            || (statement.Parent is SwitchSectionSyntax first && first.Statements[0] == statement);
        return Comments(lead)
            .Concat(Comments(follows ? statement.GetFirstToken().GetPreviousToken().TrailingTrivia : default))
            .Concat(Comments(statement.GetLeadingTrivia()));
    }

    private static string Say(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => SayExpression(line) + "; "));

    private static string SayExpression(string line) => $"{Snippets.Support}Narration.Say({Snippets.Literal(line)})";

    private static IEnumerable<string> Comments(IEnumerable<SyntaxTrivia> trivia) =>
        trivia
            .SelectMany(each =>
                each.Kind() switch
                {
                    SyntaxKind.SingleLineCommentTrivia => [each.ToString().TrimStart('/')],
                    SyntaxKind.MultiLineCommentTrivia => each.ToString()
                        .Substring(2, Math.Max(0, each.Span.Length - 4))
                        .Split('\n')
                        .Select(line => line.Trim().TrimStart('*')),
                    _ => [],
                }
            )
            .Select(line => line.Trim())
            .Where(line => line.Length > 0);

    /// <summary>Read from the text, since the compiler parses doc comments only when it is asked for a documentation file.</summary>
    private static IEnumerable<string> Summary(SyntaxNode declaration)
    {
        var lines = declaration
            .GetLeadingTrivia()
            .ToFullString()
            .Split('\n')
            .Select(line => line.Trim())
            .Where(line => line.StartsWith("///", StringComparison.Ordinal));
        var summary = Regex
            .Match(string.Join(" ", lines.Select(line => line.Substring(3))), "<summary>(.*?)</summary>")
            .Groups[1]
            .Value;
        var named = Regex.Replace(summary, "<\\w+\\s+\\w+=\"([^\"]*)\"\\s*/>", "$1");
        var text = WebUtility.HtmlDecode(Regex.Replace(Regex.Replace(named, "<[^>]*>", ""), "\\s+", " ")).Trim();
        return text.Length == 0 ? [] : [text];
    }
}
