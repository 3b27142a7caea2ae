using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Knows what the JIT knows of <c>for (var i = 0; i &lt; items.Length; i++)</c>: only the first test can throw, and
/// <c>items[i]</c> cannot. Such loops are the ones that a store on each round would slow most.
/// </summary>
internal sealed class CountedLoops(Function function, SemanticModel model)
{
    /// <summary>Whether the loop's condition compares a counter with the length of an array or string that the loop never replaces.</summary>
    public bool IsCounted(ForStatementSyntax loop) => Shape(loop) is not null;

    public bool IsInBounds(SyntaxNode node) =>
        node
            is ElementAccessExpressionSyntax
            {
                Expression: IdentifierNameSyntax items,
                ArgumentList.Arguments: [{ Expression: IdentifierNameSyntax index }]
            } access
        && access
            .Ancestors()
            .TakeWhile(outer => outer != function.Syntax)
            .OfType<ForStatementSyntax>()
            .Any(loop =>
                loop.Statement.Contains(access)
                && Shape(loop) is var (counter, array)
                && model.GetSymbolInfo(index).Symbol.Is(counter)
                && model.GetSymbolInfo(items).Symbol.Is(array)
            )
        &&
        // Storing a reference in an array checks its type.
        model.GetTypeInfo(access).Type?.IsValueType == true;

    private (ISymbol Counter, ISymbol Items)? Shape(ForStatementSyntax loop) =>
        loop
            is {
                Declaration.Variables: [{ Initializer.Value: var start } declarator],
                Condition: BinaryExpressionSyntax
                {
                    RawKind: (int)SyntaxKind.LessThanExpression,
                    Left: IdentifierNameSyntax tested,
                    Right: MemberAccessExpressionSyntax
                    {
                        Expression: IdentifierNameSyntax items,
                        Name.Identifier.Text: "Length"
                    },
                },
                Incrementors: [
                    { RawKind: (int)SyntaxKind.PostIncrementExpression or (int)SyntaxKind.PreIncrementExpression } step,
                ],
            }
        && tested.Identifier.Text == declarator.Identifier.Text
        && step.Mentions(declarator.Identifier.ValueText)
        && step.DescendantTokens().Count() == 2
        && model.GetConstantValue(start).Value is int and >= 0
        && model.GetDeclaredSymbol(declarator) is ILocalSymbol { Type.SpecialType: SpecialType.System_Int32 } counter
        && model.GetTypeInfo(items).Type
            is IArrayTypeSymbol { IsSZArray: true }
                or { SpecialType: SpecialType.System_String }
        && model.GetSymbolInfo(items).Symbol
            is ({ } array and (ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None }))
        && array.ContainingSymbol.Is(counter.ContainingSymbol)
        && IsFixed(counter, loop)
        && IsFixed(array, loop)
            ? (counter, array)
            : null;

    private bool IsFixed(ISymbol variable, ForStatementSyntax loop) =>
        !function.Writes.ChangesUnseen(variable)
        && !function.Writes.MayBeSetByName(variable)
        && !function.Writes.IsAssignedIn(variable, loop.Statement.Span);
}
