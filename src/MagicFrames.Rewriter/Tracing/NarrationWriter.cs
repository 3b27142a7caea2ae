using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Tracing;

/// <summary>
/// Instruments a <c>[Narrated]</c> function: its doc summary at the start, and each comment where execution passes it.
/// </summary>
internal sealed class NarrationWriter(InstrumentingJob job)
{
    private readonly FileContext file = job.File;

    public static void Write(InstrumentingJob job) => new NarrationWriter(job).Write();

    private static string Say(IEnumerable<string> lines) => string.Concat(lines.Select(line => SayOne(line) + "; "));

    private static string SayOne(string line) => $"{Snippets.Support}Narration.Say({Snippets.Literal(line)})";

    /// <summary>A lambda's comments are its own, and it is narrated only if it has the attribute itself.</summary>
    private static IEnumerable<SyntaxToken> OwnTokens(SyntaxNode code) =>
        code.DescendantTokens(node => node is not AnonymousFunctionExpressionSyntax);

    private static SyntaxTriviaList TriviaAfterThePreviousToken(SyntaxNode code) =>
        code.GetFirstToken().GetPreviousToken().TrailingTrivia;

    /// <summary>
    /// Those above a statement, and by the header, <c>else</c> or <c>case</c> that leads straight to it.
    /// </summary>
    private static IEnumerable<string> CommentsOnTheWayTo(StatementSyntax statement)
    {
        var isFirstOfACase = statement.Parent is SwitchSectionSyntax section && section.Statements[0] == statement;
        var isOfAClause = statement.Parent is ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax;
        var aboveTheLead = isFirstOfACase || isOfAClause ? statement.Parent!.GetLeadingTrivia() : default;
        var besideTheLead = isFirstOfACase || statement.IsEmbedded() ? TriviaAfterThePreviousToken(statement) : default;
        return CommentText.Lines([.. aboveTheLead, .. besideTheLead, .. statement.GetLeadingTrivia()]);
    }

    private void Write()
    {
        var function = job.Function;
        var documented = function.Syntax is AccessorDeclarationSyntax accessor
            ? accessor.Parent!.Parent!
            : function.Syntax;
        var inTheExpression = function.Expression is { } body ? CommentsOfExpressionBody(body) : [];
        job.WrapBody(Say(CommentText.Summary(documented).Concat(inTheExpression)));
        foreach (var block in function.Nodes.OfType<BlockSyntax>())
        {
            if (!file.Source.IsInserted(block.OpenBraceToken))
            {
                SayAtTheBraces(block);
            }
        }

        foreach (var statement in function.Nodes.OfType<StatementSyntax>())
        {
            if (statement is not (BlockSyntax or LocalFunctionStatementSyntax))
            {
                SayBefore(statement);
            }
        }
    }

    private IEnumerable<string> CommentsOfExpressionBody(ExpressionSyntax body)
    {
        var afterTheArrow = CommentText.Lines(TriviaAfterThePreviousToken(body));
        var inside = OwnTokens(body).SelectMany(token => token.GetAllTrivia());
        return afterTheArrow.Concat(SayInBranches(body.Parent!, inside));
    }

    private void SayAtTheBraces(BlockSyntax block)
    {
        var atTheStart = CommentsBefore(block).Concat(CommentText.Lines(block.OpenBraceToken.TrailingTrivia));
        var atTheEnd = CommentText.Lines(block.CloseBraceToken.LeadingTrivia);
        file.Edits.Wrap(
            block.ContentSpan(),
            job.Layer,
            Snippets.Hidden(Say(atTheStart)),
            Snippets.Hidden(Say(atTheEnd))
        );
    }

    private IEnumerable<string> CommentsBefore(BlockSyntax block)
    {
        if (block == job.Function.Body)
        {
            return [];
        }

        return block.IsEmbedded() ? CommentsOnTheWayTo(block) : CommentText.Lines(block.OpenBraceToken.LeadingTrivia);
    }

    private void SayBefore(StatementSyntax statement)
    {
        // What is written beside a simple statement is said before it, or a 'return' would never say it.
        var first = statement.GetFirstToken();
        var tokens = statement.InnerStatements().Any() ? [] : OwnTokens(statement);
        var beside = tokens.SelectMany(token => token == first ? token.TrailingTrivia : token.GetAllTrivia());
        var said = Say(CommentsOnTheWayTo(statement).Concat(SayInBranches(statement, beside)));
        if (said.Length > 0)
        {
            file.Edits.WrapStatement(statement, job.Layer, Snippets.Hidden(said));
        }
    }

    /// <summary>Has each comment by a branch of an expression said when that is taken, and gives the rest.</summary>
    private IEnumerable<string> SayInBranches(SyntaxNode whole, IEnumerable<SyntaxTrivia> trivia)
    {
        var byBranch = trivia
            .Where(each => CommentText.Lines([each]).Any())
            .ToLookup(comment => BranchComments.BranchOf(comment, whole));
        foreach (var comments in byBranch.Where(group => group.Key is not null))
        {
            file.Branches.Enter(comments.Key!, string.Join(" & ", CommentText.Lines(comments).Select(SayOne)));
        }

        return CommentText.Lines(byBranch[null]);
    }
}
