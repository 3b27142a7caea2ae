using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>Where and how a function's variables are changed after their declarations, found in one pass.</summary>
internal sealed class VariableWrites
{
    private readonly HashSet<ISymbol> captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> changedUnseen = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<int>> positions = new(SymbolEqualityComparer.Default);

    public VariableWrites(Function function, SemanticModel model)
    {
        var own = new HashSet<ISymbol>(
            [.. function.Parameters, .. function.Locals.Select(local => local.Symbol)],
            SymbolEqualityComparer.Default
        );
        var names = new HashSet<string>(own.Select(variable => variable.Name));
        var code =
            function.Kind == FunctionKind.TopLevel
                ? function.Body.Statements()
                : (IEnumerable<SyntaxNode>)[function.Body];
        var closures = function
            .Nodes.Where(node =>
                node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax
                || FunctionMap.IsQueryLambda(node)
            )
            .Select(node => node.Span)
            .ToArray();
        foreach (var name in code.SelectMany(node => node.DescendantNodesAndSelf()).OfType<IdentifierNameSyntax>())
        {
            if (!names.Contains(name.Identifier.ValueText))
            {
                continue;
            }

            // A plain read needs no binding, and most uses are that.
            var (isCaptured, writer) = (Array.Exists(closures, closure => closure.Contains(name.Span)), name.Writer());
            var isPlainRead =
                !isCaptured
                && writer is null
                && name.Parent
                    is BinaryExpressionSyntax
                        or ReturnStatementSyntax
                        or ArgumentSyntax { RefKindKeyword.Span.Length: 0 };
            if (isPlainRead || model.GetSymbolInfo(name).Symbol is not { } variable || !own.Contains(variable))
            {
                continue;
            }

            if (isCaptured)
            {
                captured.Add(variable);
            }

            if (
                writer is not null
                && !isCaptured
                && (writer.Parent is ExpressionStatementSyntax || writer.IsForHeaderItem())
            )
            {
                (positions.TryGetValue(variable, out var list) ? list : positions[variable] = []).Add(name.SpanStart);
            }
            else if (writer is not null || MayChangeInPlace(name, variable, model))
            {
                changedUnseen.Add(variable);
            }
        }
    }

    public bool IsCaptured(ISymbol variable) => captured.Contains(variable);

    /// <summary>Whether it can change part way through a statement: in a subexpression, by reference, or in a closure.</summary>
    public bool ChangesUnseen(ISymbol variable) => changedUnseen.Contains(variable);

    /// <summary>Whether a statement within the span assigns it.</summary>
    public bool IsAssignedIn(ISymbol variable, TextSpan span) =>
        positions.TryGetValue(variable, out var list) && list.Exists(span.Contains);

    private static bool MayChangeInPlace(IdentifierNameSyntax name, ISymbol variable, SemanticModel model)
    {
        var use = name.WithParentheses();
        var type = (variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type;
        return use.Parent switch
        {
            ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
            RefExpressionSyntax or MakeRefExpressionSyntax => true,
            PrefixUnaryExpressionSyntax prefix => prefix.IsKind(SyntaxKind.AddressOfExpression),
            MemberAccessExpressionSyntax or ElementAccessExpressionSyntax when type.IsReferenceType => false,
            MemberAccessExpressionSyntax access when type.IsPrimitive() || type.IsReadOnly => model
                .GetSymbolInfo(access)
                .Symbol
                is IMethodSymbol method
                && (method.ReducedFrom?.Parameters[0] ?? method.ContainingType.ExtensionParameter)?.RefKind
                    == RefKind.Ref,
            MemberAccessExpressionSyntax or ElementAccessExpressionSyntax or ConditionalAccessExpressionSyntax =>
                !type.IsReferenceType && !type.IsReadOnly,
            _ => false,
        };
    }
}
