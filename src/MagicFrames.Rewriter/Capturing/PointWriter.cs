using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Walks a function. Before each piece of code that may throw it adds a point, and it keeps the copies of the
/// variables up to date.
/// </summary>
internal sealed class PointWriter(FileContext file, Function function, CapturePoints points)
{
    private readonly ThrowAnalysis throws = function.Throws;
    private readonly BranchPoints branches = new(file, function, points);

    public void Write()
    {
        var fresh = new FreshCopies();
        if (function.Expression is { } body)
        {
            var arrival = Arrive(body, fresh);
            points.Later(() => file.Edits.Wrap(body.Span, Layer.BeforeStatement, Statements(arrival())));
            branches.Add(body, fresh);
        }

        VisitAll(function.Body.Statements(), fresh);
    }

    private static string Statements(IEnumerable<string> assignments) =>
        Snippets.Hidden(string.Concat(assignments.Select(assignment => assignment + "; ")));

    private void VisitAll(IEnumerable<StatementSyntax> statements, FreshCopies onEntry)
    {
        var fresh = onEntry.ForABranch();
        foreach (var listed in statements)
        {
            var statement = listed;
            while (statement is LabeledStatementSyntax labeled)
            {
                fresh.ResetTo(onEntry);
                statement = labeled.Statement;
            }

            Visit(statement, fresh);
        }
    }

    private void Visit(StatementSyntax statement, FreshCopies fresh)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (statement.IsLoop())
        {
            VisitLoop(statement, fresh);
            return;
        }

        // Braces round each 'else if' would nest a long chain deeper than the compiler can follow.
        if (statement is IfStatementSyntax { Parent: ElseClauseSyntax } chained && IsPlainTest(chained.Condition))
        {
            AddBeforeTest(chained.Condition, fresh);
        }
        else if (throws.MayThrow(statement))
        {
            AddBeforeHeader(statement, fresh);
        }
        else if (throws.MayThrowAnywhereIn(statement))
        {
            RefreshBefore(statement, fresh);
        }

        if (statement is ExpressionStatementSyntax)
        {
            StoreAfter(statement, fresh);
        }

        VisitInside(statement, fresh);
    }

    private void VisitInside(StatementSyntax statement, FreshCopies fresh)
    {
        if (statement is BlockSyntax block)
        {
            VisitAll(block.Statements, fresh);
        }
        else if (statement is SwitchStatementSyntax choice)
        {
            foreach (var section in choice.Sections)
            {
                VisitAll(section.Statements, fresh);
            }
        }
        else
        {
            foreach (var inner in statement.InnerStatements())
            {
                Visit(inner, fresh.ForABranch());
            }
        }
    }

    private void AddBeforeHeader(StatementSyntax statement, FreshCopies fresh)
    {
        WriteBefore(statement, Arrive(statement, fresh));
        AddBeforeLaterDeclarators(statement, fresh);
        foreach (var code in statement.ChildNodes())
        {
            if (code is ExpressionSyntax or VariableDeclarationSyntax { Variables.Count: 1 })
            {
                branches.Add(code, fresh);
            }
        }

        foreach (var condition in (statement as SwitchStatementSyntax)?.WhenConditions().Where(IsPlainTest) ?? [])
        {
            AddBeforeTest(condition, fresh.ForABranch());
        }
    }

    /// <summary>Hoisting makes each declarator a statement, and a later one can then show those before it.</summary>
    private void AddBeforeLaterDeclarators(StatementSyntax statement, FreshCopies fresh)
    {
        if (statement is not LocalDeclarationStatementSyntax { Declaration.Variables: { Count: > 1 } variables })
        {
            return;
        }

        if (!file.Hoister.TryHoist(file.Scopes.DeclaredFor(statement)))
        {
            return;
        }

        foreach (var variable in variables.Skip(1).Where(variable => throws.MayThrow(variable.Initializer?.Value)))
        {
            var arrival = Arrive(variable.Initializer!.Value, fresh);
            points.Later(() => file.Edits.Wrap(variable.Span, Layer.BeforeStatement, Statements(arrival())));
        }
    }

    private void AddBeforeTest(ExpressionSyntax condition, FreshCopies fresh)
    {
        if (!throws.MayThrow(condition))
        {
            return;
        }

        var arrival = Arrive(condition, fresh);
        branches.Add(condition, fresh);
        points.Later(() => file.Branches.BeforeTest(condition, Snippets.DoAll(arrival())));
    }

    private void VisitLoop(StatementSyntax loop, FreshCopies fresh)
    {
        var start = StartMayThrow(loop) ? points.Add(loop) : null;
        var roundsMayThrow = RoundsMayThrow(loop);
        if (start is not null)
        {
            var stores = fresh.Refresh(start.Variables);
            WriteBefore(loop, () => points.Arrive(start).Concat(stores));
        }
        else if (roundsMayThrow)
        {
            RefreshBefore(loop, fresh);
        }

        foreach (var item in (loop as ForStatementSyntax)?.Initializers ?? default)
        {
            StoreAfterHeaderItem(item, fresh);
        }

        // A loop in which nothing can throw is the kind that a store would slow most, so it copies only when it is
        // done.
        if (!roundsMayThrow && IsLeftOnlyByItsEnd(loop))
        {
            StoreAfter(loop, fresh);
            return;
        }

        VisitRounds(loop, fresh);
        if (loop is CommonForEachStatementSyntax each && each.MayThrowBetweenItems(file.Model))
        {
            ReturnToTheStart(each, start!, fresh);
        }
    }

    private void VisitRounds(StatementSyntax loop, FreshCopies fresh)
    {
        var tested = fresh.ForABranch();
        if (RepeatedTest(loop) is { } condition && IsPlainTest(condition))
        {
            AddBeforeTest(condition, tested);
        }

        if (loop is ForStatementSyntax counting)
        {
            // The steps run after the test, so what that has copied is fresh for them.
            foreach (var step in counting.Incrementors)
            {
                AddBeforeStep(step, tested);
                StoreAfterHeaderItem(step, tested);
            }
        }

        VisitInside(loop, loop is DoStatementSyntax ? fresh : tested);
    }

    private void AddBeforeStep(ExpressionSyntax step, FreshCopies fresh)
    {
        if (throws.MayThrow(step))
        {
            var arrival = Arrive(step, fresh.ForABranch());
            points.Later(() => file.Edits.Wrap(step.Span, Layer.BeforeStatement, AsListItems(arrival())));
        }

        static string AsListItems(IEnumerable<string> items) => string.Concat(items.Select(item => item + ", "));
    }

    /// <summary>An enumerator's <c>MoveNext</c> runs after each round, and is the loop's own point again.</summary>
    private void ReturnToTheStart(CommonForEachStatementSyntax loop, CapturePoint start, FreshCopies fresh)
    {
        var stores = fresh.ForABranch().Refresh(start.Variables);
        points.Later(() => file.Edits.WrapStatement(loop.Statement, Layer.BeforeStatement, "", Statements(Arrival())));
        foreach (var jump in loop.Statement.Continues())
        {
            WriteBefore(jump, Arrival);
        }

        IEnumerable<string> Arrival() => points.Arrive(start).Concat(stores);
    }

    private bool StartMayThrow(StatementSyntax loop) =>
        loop is CommonForEachStatementSyntax
        || (
            loop is ForStatementSyntax counting
            && (
                throws.Loops.IsCounted(counting)
                || throws.MayThrow(counting.Declaration)
                || counting.Initializers.Any(throws.MayThrow)
            )
        );

    private bool RoundsMayThrow(StatementSyntax loop) =>
        throws.MayThrow(RepeatedTest(loop))
        || (loop as ForStatementSyntax)?.Incrementors.Any(throws.MayThrow) == true
        || (loop as CommonForEachStatementSyntax)?.MayThrowBetweenItems(file.Model) == true
        || loop.InnerStatements().Any(throws.MayThrowAnywhereIn);

    /// <summary>A loop's condition, unless it is one that can throw only the first time.</summary>
    private ExpressionSyntax? RepeatedTest(StatementSyntax loop) =>
        loop switch
        {
            ForStatementSyntax counting => throws.Loops.IsCounted(counting) ? null : counting.Condition,
            WhileStatementSyntax testedFirst => testedFirst.Condition,
            DoStatementSyntax testedLast => testedLast.Condition,
            _ => null,
        };

    /// <summary>
    /// After a jump out of the loop, other code of the function could throw with the copies out of date.
    /// </summary>
    private bool IsLeftOnlyByItsEnd(StatementSyntax loop) =>
        !loop.OwnNodes()
            .Any(node =>
                node is GotoStatementSyntax or YieldStatementSyntax or ThrowStatementSyntax
                || (node is ReturnStatementSyntax && IsInsideCleanup(loop))
            );

    private bool IsInsideCleanup(StatementSyntax loop) =>
        function.HasHandlers || loop.Ancestors().Any(node => node is CommonForEachStatementSyntax);

    /// <summary>Adds a point, and gives what makes the assignments that go before it.</summary>
    private Func<IEnumerable<string>> Arrive(SyntaxNode code, FreshCopies fresh)
    {
        var point = points.Add(code);
        var stores = fresh.Refresh(point.Variables);
        return () => points.Arrive(point).Concat(stores);
    }

    /// <summary>One store here spares each branch, and each round of a loop, from making its own.</summary>
    private void RefreshBefore(StatementSyntax statement, FreshCopies fresh)
    {
        if (statement is BlockSyntax)
        {
            return;
        }

        var stores = fresh.Refresh(points.VariablesBefore(statement).Where(variable => !variable.IsAlwaysStale));
        WriteBefore(statement, () => stores);
    }

    private void WriteBefore(StatementSyntax statement, Func<IEnumerable<string>> assignments) =>
        points.Later(() =>
        {
            if (Statements(assignments()) is { Length: > 0 } text)
            {
                file.Edits.WrapStatement(statement, Layer.BeforeStatement, text);
            }
        });

    private void StoreAfter(StatementSyntax statement, FreshCopies fresh)
    {
        if (StoresAfter(statement, fresh) is { Count: > 0 } stores)
        {
            points.Later(() => file.Edits.WrapStatement(statement, Layer.BeforeStatement, "", Statements(stores)));
        }
    }

    private void StoreAfterHeaderItem(ExpressionSyntax item, FreshCopies fresh)
    {
        if (StoresAfter(item, fresh) is { Count: > 0 } stores)
        {
            file.Edits.Wrap(item.Span, Layer.BeforeStatement, "", ", " + string.Join(", ", stores));
        }
    }

    private List<string> StoresAfter(SyntaxNode code, FreshCopies fresh) =>
        fresh.StoresAfter(variable => function.Writes.IsAssignedIn(variable, code.Span));

    private bool IsPlainTest(ExpressionSyntax condition) =>
        file.Model.GetTypeInfo(condition).Type?.SpecialType == SpecialType.System_Boolean;
}
