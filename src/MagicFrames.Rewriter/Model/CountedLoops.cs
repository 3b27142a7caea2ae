using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Knows what the JIT knows of <c>for (var i = 0; i &lt; items.Length; i++)</c>: only the first test can throw, and
/// <c>items[i]</c> cannot. Such loops are the ones that a store on each round would slow most.
/// </summary>
internal sealed class CountedLoops(Function function, SemanticModel model)
{
    /// <summary>Whether the loop counts up to the length of an array or string that it never replaces.</summary>
    public bool IsCounted(ForStatementSyntax loop) => CountingOf(loop) is not null;

    public bool IsInBounds(SyntaxNode node)
    {
        if (node is not ElementAccessExpressionSyntax { Expression: IdentifierNameSyntax items } access)
        {
            return false;
        }

        // Storing a reference in an array checks its type, and so can throw within the bounds.
        var holdsValues = model.GetTypeInfo(access).Type?.IsValueType == true;
        if (!holdsValues || access.ArgumentList.Arguments is not [{ Expression: IdentifierNameSyntax index }])
        {
            return false;
        }

        return access
            .Ancestors()
            .TakeWhile(outer => outer != function.Syntax)
            .OfType<ForStatementSyntax>()
            .Where(loop => loop.Statement.Contains(access))
            .Select(CountingOf)
            .Any(loop => loop is not null && SymbolOf(index).Is(loop.Counter) && SymbolOf(items).Is(loop.Items));
    }

    /// <summary>The <c>items</c> of <c>counter &lt; items.Length</c>.</summary>
    private static IdentifierNameSyntax? MeasuredIn(ExpressionSyntax? condition, string counter)
    {
        if (condition is not BinaryExpressionSyntax test || !test.IsKind(SyntaxKind.LessThanExpression))
        {
            return null;
        }

        var length = test.Right as MemberAccessExpressionSyntax;
        var isOfThatShape = IsName(test.Left, counter) && length?.Name.Identifier.Text == "Length";
        return isOfThatShape ? length!.Expression as IdentifierNameSyntax : null;
    }

    private static bool AddsOne(ExpressionSyntax step, string counter) =>
        step.Kind() switch
        {
            SyntaxKind.PostIncrementExpression => IsName(((PostfixUnaryExpressionSyntax)step).Operand, counter),
            SyntaxKind.PreIncrementExpression => IsName(((PrefixUnaryExpressionSyntax)step).Operand, counter),
            _ => false,
        };

    private static bool IsName(ExpressionSyntax expression, string name) =>
        (expression as IdentifierNameSyntax)?.Identifier.ValueText == name;

    private Counting? CountingOf(ForStatementSyntax loop)
    {
        if (loop.Declaration?.Variables is not [var declarator] || loop.Incrementors is not [var step])
        {
            return null;
        }

        var name = declarator.Identifier.ValueText;
        if (!AddsOne(step, name) || MeasuredIn(loop.Condition, name) is not { } measured)
        {
            return null;
        }

        if (CounterOf(declarator) is not { } counter || ArrayOrStringOf(measured) is not { } items)
        {
            return null;
        }

        var areOwnVariables = items.ContainingSymbol.Is(counter.ContainingSymbol);
        return areOwnVariables && StaysAsItIs(counter, loop) && StaysAsItIs(items, loop) ? new(counter, items) : null;
    }

    /// <summary>An <c>int</c> that starts at a constant which is not negative.</summary>
    private ILocalSymbol? CounterOf(VariableDeclaratorSyntax declarator)
    {
        var start = declarator.Initializer is { } initializer ? model.GetConstantValue(initializer.Value).Value : null;
        var counter = model.GetDeclaredSymbol(declarator) as ILocalSymbol;
        return start is int and >= 0 && counter?.Type.SpecialType == SpecialType.System_Int32 ? counter : null;
    }

    private ISymbol? ArrayOrStringOf(IdentifierNameSyntax name)
    {
        var type = model.GetTypeInfo(name).Type;
        var variable = SymbolOf(name);
        var isMeasurable = type is IArrayTypeSymbol { IsSZArray: true } or { SpecialType: SpecialType.System_String };
        var isByValue = variable is ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None };
        return isMeasurable && isByValue ? variable : null;
    }

    private bool StaysAsItIs(ISymbol variable, ForStatementSyntax loop) =>
        !function.Writes.ChangesUnseen(variable)
        && !function.Writes.MayBeSetByName(variable)
        && !function.Writes.IsAssignedIn(variable, loop.Statement.Span);

    private ISymbol? SymbolOf(IdentifierNameSyntax name) => model.GetSymbolInfo(name).Symbol;

    private sealed record Counting(ISymbol Counter, ISymbol Items);
}
