using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Whether generated code may read a variable. Roslyn's flow analysis walks the whole member for each question, so the
/// usual case, a variable with an initializer, is answered without it.
/// </summary>
internal sealed class DefiniteAssignment(SemanticModel model, FunctionMap functions)
{
    private readonly Dictionary<(SyntaxNode, bool), HashSet<ISymbol>> assignedAt = [];
    private readonly Dictionary<ISymbol, List<(TextSpan Holds, bool IsAssigned)>> answers = new(
        SymbolEqualityComparer.Default
    );
    private readonly Dictionary<Function, SimpleNameSyntax[]> references = [];

    /// <param name="name">A variable that is in scope at the moment.</param>
    /// <param name="owner">The function that declares it.</param>
    /// <param name="reader">The function in which the moment lies.</param>
    /// <param name="moment">When it would be read.</param>
    public bool IsAssigned(ScopeName name, Function owner, Function reader, Moment moment) =>
        IsAssigned(name, owner, reader, moment, []);

    public bool IsAssignedAt(ISymbol variable, Moment moment) =>
        AssignedAt(moment.Node, moment.IsAfter).Contains(variable);

    private static bool IsPastInitializer(Local local, int position) =>
        local.Declaration is VariableDeclaratorSyntax { Initializer: not null } declarator
        && local.DeclaredAt <= position
        && !(local.Function.HasLabels && HasLabel(local.Scope))
        && (
            declarator.Parent?.Parent?.Parent is not SwitchSectionSyntax section
            || section.Span.IntersectsWith(position)
        );

    /// <summary>Whether a jump can land among the statements that a block, a switch or a file lists.</summary>
    private static bool HasLabel(SyntaxNode scope) =>
        (
            (scope as SwitchStatementSyntax)?.Sections.SelectMany(section => section.Statements) ?? scope.Statements()
        ).Any(statement => statement is LabeledStatementSyntax);

    /// <summary>Statements are asked about in order, and an answer holds down its block until the variable is next named.</summary>
    private bool IsAssignedAsBefore(ScopeName name, Function owner, Moment moment)
    {
        if (!answers.TryGetValue(name.Symbol, out var earlier))
        {
            answers[name.Symbol] = earlier = [];
        }

        // A loop's step and condition run after its body, which stands later.
        var upTo = moment is { IsAfter: false, Node: StatementSyntax }
            ? moment.Position
            : (moment.Node.FirstAncestorOrSelf<StatementSyntax>() ?? moment.Node).Span.End;
        if (
            earlier.FindLast(answer => answer.Holds.Contains(moment.Position)) is { Holds.IsEmpty: false } last
            && (
                last.IsAssigned
                || (
                    !owner.Writes.IsCaptured(name.Symbol)
                    && !owner.Body.Mentions(name.Name, TextSpan.FromBounds(last.Holds.Start, upTo))
                )
            )
        )
        {
            return last.IsAssigned;
        }

        var isAssigned = IsAssignedAt(name.Symbol, moment);
        if (
            moment is { IsAfter: false, Node: StatementSyntax statement }
            && statement.Container() is { } container
            && !(owner.HasLabels && HasLabel(container))
            && functions.Enclosing(statement) == owner
        )
        {
            earlier.Add((TextSpan.FromBounds(statement.SpanStart, container.Span.End), isAssigned));
        }

        return isAssigned;
    }

    private HashSet<ISymbol> AssignedAt(SyntaxNode node, bool isAfter)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!assignedAt.TryGetValue((node, isAfter), out var assigned))
        {
            var flow = node
                is ExpressionSyntax
                    or StatementSyntax
                    or ConstructorInitializerSyntax
                    or PrimaryConstructorBaseTypeSyntax
                ? model.AnalyzeDataFlow(node)
                : null;
            assignedAt[(node, isAfter)] = assigned = new(
                flow is not { Succeeded: true } ? Estimate(node, isAfter)
                    : isAfter ? flow.DefinitelyAssignedOnExit
                    : flow.DefinitelyAssignedOnEntry,
                SymbolEqualityComparer.Default
            );
        }

        return assigned;
    }

    /// <summary>Roslyn has no answer for an inner link of a chain of calls or operators. This one never says more than is true.</summary>
    private IEnumerable<ISymbol> Estimate(SyntaxNode node, bool isAfter)
    {
        if (!isAfter)
        {
            // An inner link starts where the chain does.
            return node is ExpressionSyntax && node.Parent is { } parent
                ? AssignedAt(parent.FirstAncestorOrSelf<SyntaxNode>(IsAnalyzable) ?? parent, isAfter: false)
                : [];
        }

        if (node is not InvocationExpressionSyntax invocation)
        {
            return AssignedAt(node, isAfter: false);
        }

        var call = new CallSyntax(invocation);
        var arguments = call.AfterArguments(model);
        return AssignedAt(arguments.Node, arguments.IsAfter)
            .Concat(
                call.Arguments.Where(argument => argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword))
                    .Select(argument => model.GetSymbolInfo(argument.Expression).Symbol)
                    .OfType<ISymbol>()
            );
    }

    private static bool IsAnalyzable(SyntaxNode node) =>
        node is StatementSyntax or ConstructorInitializerSyntax
        || (
            node is ExpressionSyntax and not MemberAccessExpressionSyntax
            && (node.Parent is not ExpressionSyntax || node.Parent.SpanStart != node.SpanStart)
        );

    private bool IsAssigned(ScopeName name, Function owner, Function reader, Moment moment, HashSet<Function> visited)
    {
        if (
            name.Symbol is IRangeVariableSymbol or IParameterSymbol { RefKind: not RefKind.Out }
            || name.Local is { IsAlwaysAssigned: true }
        )
        {
            return true;
        }

        Function? localFunction = null;
        for (var between = reader; between is not null && between != owner; between = between.Parent)
        {
            localFunction = between.Kind == FunctionKind.LocalFunction ? between : localFunction;
        }

        if (localFunction is null)
        {
            return (name.Local is { } local && IsPastInitializer(local, moment.Position))
                || IsAssignedAsBefore(name, owner, moment);
        }

        // A read inside a local function obliges every use of that function to come after the assignment.
        return !visited.Add(localFunction)
            || ReferencesTo(localFunction)
                .All(use =>
                    functions.Enclosing(use) is { } user
                    && IsAssigned(
                        name,
                        owner,
                        user,
                        Moment.Before(use.Parent as InvocationExpressionSyntax ?? (SyntaxNode)use),
                        visited
                    )
                )
            || (
                name.Local is { } declared
                && localFunction.Body.Mentions(
                    name.Name,
                    TextSpan.FromBounds(localFunction.Body.SpanStart, moment.Position)
                )
                && declared.DeclaredAt <= moment.Position
                && IsAssignedAt(name.Symbol, moment)
            );
    }

    private SimpleNameSyntax[] ReferencesTo(Function localFunction) =>
        references.TryGetValue(localFunction, out var known)
            ? known
            : references[localFunction] = [
                .. localFunction
                    .Parent!.Body.DescendantNodes()
                    .OfType<SimpleNameSyntax>()
                    .Where(name =>
                        name.Identifier.ValueText == localFunction.Symbol.Name
                        && model.GetSymbolInfo(name).Symbol?.OriginalDefinition.Is(localFunction.Symbol) == true
                    ),
            ];
}
