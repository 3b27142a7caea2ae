using System.Text;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>
/// Writes the constant that tells the run time of an assertion and its parts. <c>AssertionDescription</c> reads it.
/// </summary>
internal static class AssertionDescriber
{
    private const string BetweenRecords = "\n";
    private const string BetweenFields = "\t";

    public static string Describe(FileContext file, Assertion assertion)
    {
        var (path, line, _) = file.Source.PlaceOf(assertion.Code.SpanStart);
        var statement = file.Project.Options.EmbedSource ? OnOneLine(assertion.Code) : "";
        var heading = Record([Path.GetFileName(path), line.ToString(null, null), statement]);
        return string.Join(BetweenRecords, assertion.Parts.Select(Describe).Prepend(heading));
    }

    private static string Describe(AssertionPart part) =>
        Record([
            part.IsShown ? OnOneLine(part.Operation.Syntax) : "",
            TypeWriter.TupleNames(part.Type) ?? "",
            part.FirstInside.ToString(null, null),
            part.MemberRead ?? "",
            part.Operation.DescendantsAndSelf().Any(IsRedacted) ? "redacted" : "",
            .. part.IsShown ? NamesIn(part.Operation) : [],
        ]);

    private static bool IsRedacted(IOperation operation)
    {
        var member = (operation as IMemberReferenceOperation)?.Member;
        return operation.Type.SelfAndBases().Concat(Declarations(member)).Any(HasAttribute);

        static bool HasAttribute(ISymbol symbol) => symbol.FindAttribute("RedactedAttribute") is not null;
    }

    /// <summary>A member, and those of its name in its type's bases and interfaces.</summary>
    private static IEnumerable<ISymbol> Declarations(ISymbol? member) =>
        member?.ContainingType is { } type
            ? type.SelfAndBases().Concat(type.AllInterfaces).SelectMany(each => each.GetMembers(member.Name))
            : [];

    private static string Record(IEnumerable<string> fields) =>
        string.Join(BetweenFields, fields.Select(field => field.Replace('\t', ' ').Replace('\n', ' ')));

    /// <summary>
    /// Names and strings, as in <c>password.Trim()</c> and <c>settings["ApiKey"]</c>. What is passed a cancellation
    /// token does not become a secret by that.
    /// </summary>
    private static IEnumerable<string> NamesIn(IOperation part)
    {
        var cancellations = part.Descendants()
            .OfType<IArgumentOperation>()
            .Where(argument => !argument.IsImplicit && argument.Value.Type.IsCancellationToken())
            .Select(argument => argument.Syntax)
            .ToArray();
        return part
            .Syntax.DescendantTokens(node => !cancellations.Contains(node))
            .Where(token => token.Kind() is SyntaxKind.IdentifierToken or SyntaxKind.StringLiteralToken)
            .Select(token => token.ValueText)
            .Distinct();
    }

    /// <summary>The code without its comments, as it would have been written had it fitted on one line.</summary>
    private static string OnOneLine(SyntaxNode code)
    {
        var text = new StringBuilder();
        var previous = default(SyntaxToken);
        foreach (var token in code.DescendantTokens())
        {
            var wasApart = text.Length > 0 && previous.Span.End < token.SpanStart;
            if (wasApart && !BelongTogether(previous, token))
            {
                text.Append(' ');
            }

            text.Append(token.Text);
            previous = token;
        }

        return text.Replace("\r", "").ToString();
    }

    private static bool BelongTogether(SyntaxToken first, SyntaxToken second) =>
        first.Text is "(" or "["
        || second.Text is ")" or "]" or "."
        || (second.Text == "?" && second.Parent is ConditionalAccessExpressionSyntax);
}
