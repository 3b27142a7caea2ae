using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Whether generated code may read a variable. Roslyn's flow analysis walks the whole member for each question, so the
/// usual cases are answered without it.
/// </summary>
internal sealed class DefiniteAssignment(SemanticModel model, FunctionMap functions)
{
    private readonly FlowAnalysis flow = new(model);
    private readonly Dictionary<ISymbol, List<Answer>> answers = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<Function, SimpleNameSyntax[]> uses = [];

    /// <summary>Whether a read of the variable can be added at a moment.</summary>
    /// <param name="name">A variable that is in scope at the moment.</param>
    /// <param name="owner">The function that declares it.</param>
    /// <param name="reader">The function in which the moment lies.</param>
    /// <param name="moment">When it would be read.</param>
    public bool IsAssigned(ScopeName name, Function owner, Function reader, Moment moment) =>
        IsAssigned(name, owner, reader, moment, visited: []);

    public bool IsAssignedAt(ISymbol variable, Moment moment) => flow.AssignedAt(moment).Contains(variable);

    /// <summary>
    /// Whether the local's initializer is sure to have run: no <c>goto</c> or <c>case</c> can skip it.
    /// </summary>
    private static bool IsPastInitializer(Local local, int position)
    {
        if (local.Declaration is not VariableDeclaratorSyntax { Initializer: not null } || position < local.DeclaredAt)
        {
            return false;
        }

        var section = local.Declaration.Parent?.Parent?.Parent as SwitchSectionSyntax;
        var isInAnotherSection = section is not null && !section.Span.IntersectsWith(position);
        return !isInAnotherSection && !HasLabel(local.Scope, local.Function);
    }

    /// <summary>Whether a jump can land among the statements that a block, a switch or a file lists.</summary>
    private static bool HasLabel(SyntaxNode scope, Function function)
    {
        if (!function.HasLabels)
        {
            return false;
        }

        var statements = scope is SwitchStatementSyntax choice
            ? choice.Sections.SelectMany(section => section.Statements)
            : scope.Statements();
        return statements.Any(statement => statement is LabeledStatementSyntax);
    }

    private static Function? OutermostLocalFunctionBetween(Function reader, Function owner)
    {
        Function? found = null;
        for (var between = reader; between is not null && between != owner; between = between.Parent)
        {
            if (between.Kind == FunctionKind.LocalFunction)
            {
                found = between;
            }
        }

        return found;
    }

    /// <summary>Whether code between a position and a moment could assign a variable.</summary>
    private static bool MayBeAssignedSince(int position, ScopeName name, Function owner, Moment moment)
    {
        // A loop's step and condition run after its body, which stands later, so the whole statement counts.
        var end = moment is { IsAfter: false, Node: StatementSyntax }
            ? moment.Position
            : (moment.Node.FirstAncestorOrSelf<StatementSyntax>() ?? moment.Node).Span.End;
        return owner.Writes.IsCaptured(name.Symbol)
            || owner.Body.Mentions(name.Name, TextSpan.FromBounds(position, end));
    }

    private bool IsAssigned(ScopeName name, Function owner, Function reader, Moment moment, HashSet<Function> visited)
    {
        var isInput = name.Symbol is IRangeVariableSymbol or IParameterSymbol { RefKind: not RefKind.Out };
        if (isInput || name.Local is { IsAlwaysAssigned: true })
        {
            return true;
        }

        if (OutermostLocalFunctionBetween(reader, owner) is { } localFunction)
        {
            return IsAssignedAtEveryUse(localFunction, name, owner, visited)
                || IsAssignedWithin(localFunction, name, moment);
        }

        return (name.Local is { } local && IsPastInitializer(local, moment.Position))
            || AskOrRecall(name, owner, moment);
    }

    /// <summary>
    /// A read inside a local function makes C# require the assignment before every use of the function.
    /// </summary>
    private bool IsAssignedAtEveryUse(Function localFunction, ScopeName name, Function owner, HashSet<Function> visited)
    {
        var isFirstVisit = visited.Add(localFunction);
        return !isFirstVisit || UsesOf(localFunction).All(IsAssignedBefore);

        bool IsAssignedBefore(SimpleNameSyntax use)
        {
            var moment = Moment.Before(use.Parent is InvocationExpressionSyntax call ? call : use);
            return functions.Enclosing(use) is { } user && IsAssigned(name, owner, user, moment, visited);
        }
    }

    /// <summary>Whether a local function has itself assigned the variable by the moment.</summary>
    private bool IsAssignedWithin(Function localFunction, ScopeName name, Moment moment)
    {
        var body = localFunction.Body;
        return name.Local is { } local
            && local.DeclaredAt <= moment.Position
            && body.Mentions(name.Name, TextSpan.FromBounds(body.SpanStart, moment.Position))
            && IsAssignedAt(name.Symbol, moment);
    }

    /// <summary>
    /// Statements are asked about in order. An answer for one holds for the rest of its block: a yes always, and a no
    /// until the variable is next named.
    /// </summary>
    private bool AskOrRecall(ScopeName name, Function owner, Moment moment)
    {
        if (!answers.TryGetValue(name.Symbol, out var earlier))
        {
            earlier = [];
            answers.Add(name.Symbol, earlier);
        }

        var last = earlier.FindLast(answer => answer.Span.Contains(moment.Position));
        if (last is not null && (last.IsAssigned || !MayBeAssignedSince(last.Span.Start, name, owner, moment)))
        {
            return last.IsAssigned;
        }

        var isAssigned = IsAssignedAt(name.Symbol, moment);
        if (
            moment is { IsAfter: false, Node: StatementSyntax statement }
            && statement.Container() is { } container
            && !HasLabel(container, owner)
            && functions.Enclosing(statement) == owner
        )
        {
            earlier.Add(new Answer(TextSpan.FromBounds(statement.SpanStart, container.Span.End), isAssigned));
        }

        return isAssigned;
    }

    private SimpleNameSyntax[] UsesOf(Function localFunction)
    {
        if (!uses.TryGetValue(localFunction, out var names))
        {
            var symbol = localFunction.Symbol;
            names =
            [
                .. localFunction
                    .Parent!.Body.DescendantNodes()
                    .OfType<SimpleNameSyntax>()
                    .Where(name => name.Identifier.ValueText == symbol.Name)
                    .Where(name => symbol.Is(model.GetSymbolInfo(name).Symbol?.OriginalDefinition)),
            ];
            uses.Add(localFunction, names);
        }

        return names;
    }

    private sealed record Answer(TextSpan Span, bool IsAssigned);
}
