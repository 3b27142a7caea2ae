using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>Describes the read of a variable, with how far its noted value can be believed.</summary>
internal sealed class VariableDescriber(Function function, SyntaxNode code, Func<ISymbol, int?> variableIndex)
{
    private readonly SyntaxNode statement = code.FirstAncestorOrSelf<SyntaxNode>(node =>
        node is StatementSyntax || node == function.Body
    )!;

    /// <summary>Null when the filter does not note the variable.</summary>
    public string? Read(ISymbol variable)
    {
        if (variableIndex(variable) is not { } slot)
        {
            return null;
        }

        return Steps.Step(MayChange(variable) ? CauseStep.ChangingVariable : CauseStep.Variable, Steps.Number(slot));
    }

    private bool MayChange(ISymbol variable)
    {
        if (variable is IParameterSymbol { RefKind: not RefKind.None } || LendsItsFrame())
        {
            return true;
        }

        if (!function.Symbol.Is(variable.ContainingSymbol))
        {
            return OuterFunctionChanges(variable);
        }

        return function.Writes.ChangesUnseen(variable) || function.Writes.IsAssignedIn(variable, SpanOfEarlyWrites());
    }

    /// <summary>Where a whole assignment can be followed by more code of the same point.</summary>
    private TextSpan SpanOfEarlyWrites() =>
        statement switch
        {
            CommonForEachStatementSyntax => statement.Span,
            ForStatementSyntax loop when code == loop => loop.Initializers.Span,
            ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: TupleExpressionSyntax } } =>
                statement.Span,
            _ => default,
        };

    private bool OuterFunctionChanges(ISymbol variable)
    {
        for (var outer = function.Parent; outer is not null; outer = outer.Parent)
        {
            if (outer.HasStatements && outer.Symbol.Is(variable.ContainingSymbol))
            {
                return outer.Writes.ChangesUnseen(variable)
                    || outer.Writes.MayBeSetByName(variable)
                    || outer.Writes.IsAssignedIn(variable, outer.Body.FullSpan);
            }
        }

        return true;
    }

    /// <summary>A callee that is given a frame can set any variable, with no write in the source.</summary>
    private bool LendsItsFrame()
    {
        var span = statement is CommonForEachStatementSyntax ? statement.Span : function.ShownSpan(code);
        return function.FrameCalls.Any(call => call.Span.IntersectsWith(span));
    }
}
