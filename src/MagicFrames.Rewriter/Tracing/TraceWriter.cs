using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Tracing;

/// <summary>
/// Instruments a <c>[Traced]</c> function. Each statement's text goes into the assembly, so no source is needed later.
/// </summary>
internal sealed class TraceWriter(InstrumentingJob job)
{
    /// <summary>Every statement looks at every variable, so the code grows as their product.</summary>
    private const int MaxStatementsTimesVariables = 50_000;

    private readonly FileContext file = job.File;
    private readonly Function function = job.Function;
    private readonly string trace = job.File.NewName("Trace");

    public static void Write(InstrumentingJob job) => new TraceWriter(job).Write();

    private static string NameAndValue(ScopeName name) =>
        $"{Snippets.Literal(name.Name)}, {name.Value}{TupleNamesArgument(name.Type)}";

    private static string TupleNamesArgument(ITypeSymbol? type) =>
        TypeWriter.TupleNames(type) is { } names ? $", {Snippets.Literal(names)}" : "";

    private void Write()
    {
        var steps = function.Nodes.OfType<StatementSyntax>().Where(IsStep).ToArray();
        if ((long)steps.Length * function.Locals.Count > MaxStatementsTimesVariables)
        {
            job.ReportLeftAlone($"its statements times its variables are over {MaxStatementsTimesVariables}. Split it");
            return;
        }

        WriteEntryAndExit();
        foreach (var statement in steps)
        {
            WriteStep(statement);
        }

        WriteResults();
        if (function.IsIterator)
        {
            WatchIteratorForExceptions();
        }
    }

    /// <summary>Whether the user wrote the statement, and it does something when it is reached.</summary>
    private bool IsStep(StatementSyntax statement) =>
        statement is not (BlockSyntax or LocalFunctionStatementSyntax or LabeledStatementSyntax or EmptyStatementSyntax)
        && !file.Source.IsInserted(statement);

    private void WriteEntryAndExit()
    {
        var (path, line, _) = file.Source.PlaceOf(function.Body.SpanStart);
        var name = Snippets.Literal(function.DisplayName());
        var created = $"new {Snippets.Support}Trace({name}, {Snippets.Literal(path)}, {line})";
        var arguments = string.Concat(VariablesAt(Moment.Before(function.Body)).Select(NoteOnEntry));
        var onlyStep = function.Expression is { } body ? Step(body) : "";
        var filter = function.IsIterator ? "" : Filter();
        job.WrapBody(
            $"var {trace} = {created}{arguments}.Enter(); try {{ {onlyStep}",
            $"}} {filter} finally {{ {trace}.Exit(); }}"
        );
    }

    private string NoteOnEntry(ScopeName name) =>
        function.HasParameter(name.Symbol) ? $".Argument({NameAndValue(name)})" : $".Know({NameAndValue(name)})";

    private void WriteStep(StatementSyntax statement)
    {
        var before = IsFirstOfAnInnerScope(statement) ? Notes(VariablesAt(Moment.Before(statement))) : "";
        var flow = file.Model.AnalyzeControlFlow(statement);
        var after = flow is { Succeeded: true, EndPointIsReachable: true } ? Notes(VariablesAfter(statement)) : "";
        file.Edits.WrapStatement(
            statement,
            Layer.TraceStep,
            Snippets.Hidden(before + Step(statement)),
            Snippets.Hidden(after)
        );
    }

    /// <summary>Such a statement is the first to see what a loop, an <c>if</c> or a <c>catch</c> declared.</summary>
    private bool IsFirstOfAnInnerScope(StatementSyntax statement)
    {
        var container = statement.Container();
        return container is null || (container != function.Body && container.Statements()[0] == statement);
    }

    private void WriteResults()
    {
        // A result passes through a generic method, which takes no reference, span or pointer.
        var result = function.ResultType;
        var canPass =
            function.Method!.RefKind == RefKind.None && result?.WhyNotHeld() is null && !result.IsBarredFromGenerics();
        if (!canPass || file.Types.TryWrite(result, function.Body) is not { } type)
        {
            return;
        }

        foreach (var value in function.ReturnedValues)
        {
            PassThrough($"Return<{type}>", value);
        }

        foreach (var statement in function.Yields)
        {
            Yields.OnResume(file, statement, $"{trace}.Resume();");
            PassThrough($"Yield<{type}>", statement.Expression!);
        }
    }

    private void PassThrough(string method, ExpressionSyntax value)
    {
        var text = Snippets.Literal(file.Headline(value));
        var tupleNames = TupleNamesArgument(function.ResultType);
        file.Edits.Wrap(value.Span, Layer.TraceValue, $"{trace}.{method}(", $", {text}{tupleNames})");
    }

    private void WatchIteratorForExceptions()
    {
        var filters = IteratorFilters.For(job);
        foreach (var statement in filters.Statements)
        {
            job.Enclose(statement, Filter());
        }

        foreach (var statement in filters.Headers)
        {
            job.Headers.TryAdd(statement, Filter);
        }

        // Those filters also see what the iterator goes on to handle itself.
        foreach (var clause in function.Nodes.OfType<CatchClauseSyntax>())
        {
            file.Edits.Wrap(clause.Block.ContentSpan(), job.Layer, Snippets.Hidden($"{trace}.Caught();"));
        }
    }

    private string Filter()
    {
        var error = file.NewName("Error");
        return Snippets.Observe(error, $"{trace}.Threw({error})");
    }

    private string Step(SyntaxNode code) =>
        $"{trace}.Step({file.Source.PlaceOf(code.SpanStart).Line}, {Snippets.Literal(file.Headline(code))}); ";

    private string Notes(IEnumerable<ScopeName> variables) =>
        string.Concat(variables.Select(name => $"{trace}.Note({NameAndValue(name)}); "));

    private IEnumerable<ScopeName> VariablesAt(Moment moment) =>
        file.Scopes.Variables(function, moment).Where(name => name.Kind.HasValue());

    /// <summary>A statement's own variables end with it, though their scope touches the position after it.</summary>
    private IEnumerable<ScopeName> VariablesAfter(StatementSyntax statement) =>
        VariablesAt(Moment.After(statement)).Where(name => name.Local is null || !statement.Contains(name.Local.Scope));
}
