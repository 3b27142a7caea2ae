using System.Runtime.CompilerServices;

namespace MagicFrames.Rewriter.Model;

/// <summary>Asks Roslyn which variables are definitely assigned at a moment, and remembers its answers.</summary>
internal sealed class FlowAnalysis(SemanticModel model)
{
    private readonly Dictionary<(SyntaxNode Node, bool IsAfter), HashSet<ISymbol>> answers = [];

    public HashSet<ISymbol> AssignedAt(Moment moment)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!answers.TryGetValue((moment.Node, moment.IsAfter), out var assigned))
        {
            assigned = new HashSet<ISymbol>(Analyze(moment), SymbolEqualityComparer.Default);
            answers[(moment.Node, moment.IsAfter)] = assigned;
        }

        return assigned;
    }

    /// <summary>Whether a node is a statement, or an expression that is not the first part of a longer chain.</summary>
    private static bool IsWhole(SyntaxNode node)
    {
        if (node is not ExpressionSyntax)
        {
            return node is StatementSyntax or ConstructorInitializerSyntax;
        }

        var startsItsParent = node.Parent is ExpressionSyntax parent && parent.SpanStart == node.SpanStart;
        return node is not MemberAccessExpressionSyntax && !startsItsParent;
    }

    private IEnumerable<ISymbol> Analyze(Moment moment)
    {
        var node = moment.Node;
        var isBaseCall = node is ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax;
        var flow = isBaseCall || node is ExpressionSyntax or StatementSyntax ? model.AnalyzeDataFlow(node) : null;
        if (flow is { Succeeded: true })
        {
            return moment.IsAfter ? flow.DefinitelyAssignedOnExit : flow.DefinitelyAssignedOnEntry;
        }

        // Roslyn has no answer for an inner link of a chain of calls or operators. An estimate never says too much.
        return moment.IsAfter ? EstimateAfter(node) : EstimateBefore(node);
    }

    /// <summary>An inner link starts where its chain does.</summary>
    private IEnumerable<ISymbol> EstimateBefore(SyntaxNode link)
    {
        if (link is not ExpressionSyntax || link.Parent is not { } parent)
        {
            return [];
        }

        return AssignedAt(Moment.Before(parent.FirstAncestorOrSelf<SyntaxNode>(IsWhole) ?? parent));
    }

    /// <summary>A call also assigns what its operands do, and its <c>out</c> arguments.</summary>
    private IEnumerable<ISymbol> EstimateAfter(SyntaxNode link)
    {
        if (link is not InvocationExpressionSyntax)
        {
            return AssignedAt(Moment.Before(link));
        }

        var call = new CallSyntax(link);
        var outArguments = call
            .Arguments.Where(argument => argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword))
            .Select(argument => model.GetSymbolInfo(argument.Expression).Symbol)
            .OfType<ISymbol>();
        return AssignedAt(call.AfterArguments(model)).Concat(outArguments);
    }
}
