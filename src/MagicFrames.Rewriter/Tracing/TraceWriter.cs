using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Tracing;

/// <summary>Instruments a <c>[Traced]</c> function. The text of each statement goes into the assembly, so no source is needed later.</summary>
internal sealed class TraceWriter(FileContext file, Function function, AppliedAttribute applied)
{
    /// <summary>Every statement looks at every variable.</summary>
    private const int MaxStatementsTimesVariables = 50_000;

    private readonly string trace = file.NewName("Trace");

    /// <summary>Gives the variable that holds the trace of a run; null if the function was left alone.</summary>
    public string? Write()
    {
        var steps = function.Steps(file).ToArray();
        if ((long)steps.Length * function.Locals.Count > MaxStatementsTimesVariables)
        {
            applied.ReportLeftAlone(
                file,
                function.Syntax,
                $"'{function.MemberName}'",
                $"its statements times its variables are over {MaxStatementsTimesVariables}. Split it"
            );
            return null;
        }

        WriteEntryAndExit();
        foreach (var statement in steps)
        {
            // The first statement under a loop, an 'if' or a 'catch' is the first to see what that has declared.
            var isFirst =
                statement.Container() is not { } container
                || (container != function.Body && container.Statements()[0] == statement);
            var after = file.Model.AnalyzeControlFlow(statement) is { Succeeded: true, EndPointIsReachable: true }
                ? Notes(Moment.After(statement), statement)
                : "";
            file.Edits.WrapStatement(
                statement,
                Layer.TraceStep,
                Snippets.Hidden((isFirst ? Notes(Moment.Before(statement), null) : "") + Step(statement)),
                Snippets.Hidden(after)
            );
        }

        WriteResults();
        return trace;
    }

    private static string Shown(ScopeName name) =>
        $"{Snippets.Literal(name.Name)}, {name.Value}{TupleNames(name.Type)}";

    private static string TupleNames(ITypeSymbol? type) =>
        TypeWriter.TupleNames(type) is { } names ? $", {Snippets.Literal(names)}" : "";

    private void WriteEntryAndExit()
    {
        var (path, line, _) = file.Source.PlaceOf(function.Body.SpanStart);
        var arguments = file
            .Scopes.Variables(function, Moment.Before(function.Body))
            .Where(name => name.Kind.HasValue())
            .Select(name =>
                $".{(function.Parameters.Contains(name.Symbol, SymbolEqualityComparer.Default) ? "Argument" : "Know")}({Shown(name)})"
            );
        var error = file.NewName("Error");
        file.Bodies.Wrap(
            function,
            Layer.Trace,
            $"var {trace} = new {Snippets.Support}Trace({Snippets.Literal(function.DisplayName())}, {Snippets.Literal(path)}, {line}){string.Concat(arguments)}.Enter(); "
                + $"try {{ {(function.Expression is { } body ? Step(body) : "")}",
            $"}} {(function.IsIterator ? "" : Snippets.Observe(error, $"{trace}.Threw({error})"))} finally {{ {trace}.Exit(); }}"
        );
    }

    private void WriteResults()
    {
        var type =
            function.Method!.RefKind == RefKind.None
            && function.ResultType?.WhyNotHeld() is null
            && !function.ResultType.IsBarredFromGenerics()
                ? file.Types.TryWrite(function.ResultType, function.Body)
                : null;
        foreach (var value in type is null ? [] : function.ReturnedValues)
        {
            file.Edits.Wrap(
                value.Span,
                Layer.TraceValue,
                $"{trace}.Return<{type}>(",
                $", {Snippets.Literal(file.Headline(value))}{TupleNames(function.ResultType)})"
            );
        }

        foreach (var statement in type is null ? [] : function.Yields)
        {
            Yields.OnResume(file, statement, $"{trace}.Resume();");
            file.Edits.Wrap(
                statement.Expression!.Span,
                Layer.TraceValue,
                $"{trace}.Yield<{type}>(",
                $", {Snippets.Literal(file.Headline(statement.Expression))}{TupleNames(function.ResultType)})"
            );
        }

        foreach (var clause in function.IsIterator ? function.Nodes.OfType<CatchClauseSyntax>() : [])
        {
            file.Edits.Wrap(clause.Block.ContentSpan(), Layer.Trace, Snippets.Hidden($"{trace}.Caught();"));
        }
    }

    private string Step(SyntaxNode code) =>
        $"{trace}.Step({file.Source.PlaceOf(code.SpanStart).Line}, {Snippets.Literal(file.Headline(code))}); ";

    /// <param name="moment">When to look.</param>
    /// <param name="finished">A statement that has just ended, whose own variables end with it though they touch this position.</param>
    private string Notes(Moment moment, StatementSyntax? finished) =>
        string.Concat(
            file.Scopes.Variables(function, moment)
                .Where(name =>
                    name.Kind.HasValue() && (name.Local is null || finished?.Contains(name.Local.Scope) != true)
                )
                .Select(name => $"{trace}.Note({Shown(name)}); ")
        );
}
