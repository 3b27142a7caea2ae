using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using Fresh = System.Collections.Generic.HashSet<MagicFrames.Rewriter.Capturing.CapturedVariable>;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Walks statements and, before each that may throw, notes the place and refreshes the mirrors that are out of date.
/// The set that is passed along holds the variables whose mirrors are known to be up to date.
/// </summary>
internal sealed class PointWriter(FileContext file, Function function, CaptureNotes notes)
{
    private readonly Dictionary<StatementSyntax, Fresh> afterCondition = [];

    public void Visit(StatementSyntax statement, Fresh fresh)
    {
        MarkHeader(statement, fresh);
        VisitInside(statement, fresh, Visit);
    }

    public void VisitInside(StatementSyntax statement, Fresh fresh, Action<StatementSyntax, Fresh> visit)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (statement is LabeledStatementSyntax)
        {
            fresh.Clear();
        }

        if (statement is BlockSyntax or LabeledStatementSyntax)
        {
            statement.InnerStatements().ToList().ForEach(inner => visit(inner, fresh));
            return;
        }

        // A loop's body, a handler or a switch section can be reached after any assignment in the statement.
        var entering = new Fresh(fresh);
        fresh.RemoveWhere(variable => function.Writes.IsAssignedIn(variable.Name.Symbol, statement.Span));
        foreach (
            var group in statement
                .InnerStatements()
                .GroupBy(inner => inner.Parent as SwitchSectionSyntax ?? (SyntaxNode)inner)
        )
        {
            var inside = new Fresh(
                statement is IfStatementSyntax ? entering
                : afterCondition.TryGetValue(statement, out var tested) ? tested
                : fresh
            );
            group.ToList().ForEach(inner => visit(inner, inside));
        }
    }

    public void MarkHeader(StatementSyntax statement, Fresh fresh)
    {
        if (
            statement is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax
        )
        {
            MarkLoop(statement, fresh);
        }
        else if (
            statement is IfStatementSyntax { Parent: ElseClauseSyntax } chained
            && IsPlainCondition(chained.Condition)
        )
        {
            // Braces round each 'else if' would nest a long chain deeper than the compiler can follow.
            MarkCondition(chained.Condition, fresh);
        }
        else if (function.Throws.MayThrow(statement))
        {
            MarkBefore(statement, Arrive(Moment.Before(statement), fresh));
            MarkLaterDeclarators(statement, fresh);
            statement
                .ChildNodes()
                .Where(code => code is ExpressionSyntax or VariableDeclarationSyntax { Variables.Count: 1 })
                .ToList()
                .ForEach(code => MarkBranches(code, fresh));
            (statement as SwitchStatementSyntax)
                ?.WhenConditions()
                .Where(IsPlainCondition)
                .ToList()
                .ForEach(condition => MarkCondition(condition, [.. fresh]));
        }
    }

    /// <summary>Adds a point, and gives what makes the assignments to put before it.</summary>
    public Func<IEnumerable<string>> Arrive(Moment moment, Fresh fresh)
    {
        var point = notes.AddPoint(moment);
        var stores = Refresh(point.Variables, fresh);
        return () => notes.Arrive(point).Concat(stores);
    }

    public void MarkBranches(SyntaxNode code, Fresh fresh) => new BranchPoints(file, function, notes).Mark(code, fresh);

    public void MarkBefore(StatementSyntax statement, Func<IEnumerable<string>> assignments) =>
        notes.Later(() =>
        {
            if (Statements(assignments()) is { Length: > 0 } text)
            {
                file.Edits.WrapStatement(statement, Layer.BeforeStatement, text);
            }
        });

    public static string Statements(IEnumerable<string> assignments) =>
        Snippets.Hidden(string.Concat(assignments.Select(assignment => assignment + "; ")));

    public static string[] Refresh(IEnumerable<CapturedVariable> variables, Fresh fresh) =>
        [
            .. variables
                .Where(variable => variable.Mirror is not null && (variable.IsAlwaysStale || fresh.Add(variable)))
                .Select(variable => $"{variable.Mirror} = {variable.Name.Value}"),
        ];

    /// <summary>Hoisting makes each declarator a statement, and a later one can then show those before it.</summary>
    private void MarkLaterDeclarators(StatementSyntax statement, Fresh fresh)
    {
        if (
            statement is not LocalDeclarationStatementSyntax { Declaration.Variables: { Count: > 1 } variables }
            || !file.Scopes.DeclaredFor(statement).ToArray().All(file.Hoister.TryHoist)
        )
        {
            return;
        }

        foreach (
            var variable in variables.Skip(1).Where(variable => function.Throws.MayThrow(variable.Initializer?.Value))
        )
        {
            var assignments = Arrive(Moment.Before(variable.Initializer!.Value), fresh);
            notes.Later(() => file.Edits.Wrap(variable.Span, Layer.BeforeStatement, Statements(assignments())));
        }
    }

    private void MarkLoop(StatementSyntax loop, Fresh fresh)
    {
        var counted = loop as ForStatementSyntax;
        var isCounted = counted is not null && function.Throws.Loops.IsCounted(counted);
        var startMayThrow =
            isCounted
            || loop is CommonForEachStatementSyntax
            || (
                counted is not null
                && counted
                    .Initializers.Append<SyntaxNode?>(counted.Declaration)
                    .Any(start => function.Throws.MayThrow(start))
            );
        var start = startMayThrow ? notes.AddPoint(Moment.Before(loop)) : null;

        // Refreshing here spares each round of the loop from storing what does not change in it.
        if (
            start is not null
            || loop.OwnNodes().OfType<StatementSyntax>().Any(inner => function.Throws.MayThrow(inner))
        )
        {
            var stores = Refresh(start?.Variables ?? notes.VariablesAt(Moment.Before(loop)), fresh);
            MarkBefore(loop, () => start is null ? stores : notes.Arrive(start).Concat(stores));
        }

        fresh.RemoveWhere(variable => function.Writes.IsAssignedIn(variable.Name.Symbol, loop.Span));
        if (
            (counted?.Condition ?? (loop as WhileStatementSyntax)?.Condition ?? (loop as DoStatementSyntax)?.Condition)
                is { } condition
            && !isCounted
            && IsPlainCondition(condition)
        )
        {
            Fresh tested = [.. fresh];
            MarkCondition(condition, tested);
            afterCondition[loop] = loop is DoStatementSyntax ? fresh : tested;
        }

        foreach (var step in counted?.Incrementors.Where(step => function.Throws.MayThrow(step)) ?? [])
        {
            var assignments = Arrive(Moment.Before(step), [.. fresh]);
            notes.Later(() =>
                file.Edits.Wrap(
                    step.Span,
                    Layer.BeforeStatement,
                    string.Concat(assignments().Select(assignment => assignment + ", "))
                )
            );
        }

        if (loop is CommonForEachStatementSyntax each && each.RunsCodeBetweenItems(file.Model))
        {
            var stores = Refresh(start!.Variables, [.. fresh]);
            notes.Later(() =>
                file.Edits.WrapStatement(
                    each.Statement,
                    Layer.BeforeStatement,
                    "",
                    Statements(notes.Arrive(start).Concat(stores))
                )
            );
            each.Statement.Continues()
                .ToList()
                .ForEach(jump => MarkBefore(jump, () => notes.Arrive(start).Concat(stores)));
        }
    }

    private void MarkCondition(ExpressionSyntax condition, Fresh fresh)
    {
        if (!function.Throws.MayThrow(condition))
        {
            return;
        }

        var assignments = Arrive(Moment.Before(condition), fresh);
        MarkBranches(condition, fresh);
        notes.Later(() => file.Branches.BeforeTest(condition, string.Join(" & ", assignments().Select(Snippets.Do))));
    }

    private bool IsPlainCondition(ExpressionSyntax condition) =>
        file.Model.GetTypeInfo(condition).Type?.SpecialType == SpecialType.System_Boolean;
}
