using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Recovering;

/// <summary>Writes the <c>catch</c> clauses of a <c>[ContinueOnError]</c> function.</summary>
internal sealed class RecoveryHandlers(InstrumentingJob job)
{
    private const string Recovery = Snippets.Support + "Recovery";

    /// <param name="code">The statement or expression body whose failure is reported.</param>
    /// <param name="then">A statement to run after the report.</param>
    public string For(SyntaxNode code, string then = "")
    {
        var error = job.File.NewName("Error");
        var isTaken = string.Join(" || ", TakenTypes().Select(type => $"{error} is {type}").DefaultIfEmpty("true"));
        var isNotTheUsers = string.Concat(TypesThatTheUserCatches(code).Select(type => $" && !({error} is {type})"));
        var condition = $"{Recovery}.MayContinue({error}) && ({isTaken}){isNotTheUsers}";
        return $"catch ({Snippets.Exception} {error}) when ({condition}) {{ {Report(error, code)} {then} }}";
    }

    private string Report(string error, SyntaxNode code)
    {
        var (path, line, _) = job.File.Source.PlaceOf(code.SpanStart);
        var function = Snippets.Literal(job.Function.DisplayName());
        var statement = Snippets.Literal(job.File.Headline(code));
        return $"{Recovery}.Report({error}, {Snippets.Literal(path)}, {line}, {function}, {statement});";
    }

    /// <summary>The types that the attribute lists.</summary>
    private IEnumerable<string> TakenTypes() =>
        job
            .Applied.Attribute!.ConstructorArguments.Where(list => list.Kind == TypedConstantKind.Array && !list.IsNull)
            .SelectMany(list => list.Values)
            .Select(type => type.Value)
            .OfType<ITypeSymbol>()
            .Select(TypeWriter.Write);

    /// <summary>What a handler of the user's own may catch must still reach it.</summary>
    private IEnumerable<string> TypesThatTheUserCatches(SyntaxNode code) =>
        code.Ancestors()
            .TakeWhile(outer => outer != job.Function.Syntax)
            .OfType<TryStatementSyntax>()
            .Where(attempt => attempt.Block.Contains(code))
            .SelectMany(attempt => attempt.Catches)
            .Select(clause => clause.Declaration is { } caught ? Snippets.Copy(caught.Type) : "object");
}
