using MagicFrames.Scripting.Scopes;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Callers;

/// <summary>A variable that a call's frame reaches through the text, and not through the outer frame.</summary>
/// <param name="Name">Its name in the text.</param>
/// <param name="Kind">What it is to a frame.</param>
/// <param name="TupleNamesLiteral">The names of its type's tuple elements, as C#.</param>
internal sealed record OwnVariable(string Name, NameKind Kind, string TupleNamesLiteral)
{
    /// <summary>C# that makes the means to read and write it.</summary>
    public string Accessors
    {
        get
        {
            var setter = Kind.IsWritable() ? $"__value => @{Name} = __value" : "null";
            return "global::MagicFrames.CompilerServices.Field.Static"
                + $"(\"{Name}\", () => @{Name}, {setter}, {TupleNamesLiteral})";
        }
    }

    /// <summary>The locals and parameters that the text has in scope at a call, in the order of declaration.</summary>
    public static IEnumerable<OwnVariable> At(SyntaxNode call, SemanticModel model)
    {
        var assigned = AssignedAt(call, model);
        var symbols = model
            .LookupSymbols(call.SpanStart)
            .Where(symbol => symbol is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol)
            .Where(symbol => !symbol.Name.StartsWith("__", StringComparison.Ordinal))
            .OrderBy(symbol => symbol.Locations.FirstOrDefault()?.SourceSpan.Start);
        foreach (var symbol in symbols)
        {
            var type = (symbol as ILocalSymbol)?.Type ?? (symbol as IParameterSymbol)?.Type;
            var isAssigned = assigned.Contains(symbol);
            yield return new OwnVariable(symbol.Name, KindOf(symbol, type, isAssigned), TupleNames.LiteralOf(type));
        }
    }

    /// <summary>The text has a copy of an outer variable that it uses by reference, so the frame must use it.</summary>
    public static OwnVariable Of(ScopeVariable lent) =>
        new(lent.Name, lent.IsWritable ? NameKind.Writable : NameKind.In, $"\"{lent.TupleNames}\"");

    /// <summary>
    /// The compiler finds nothing for a call in the middle of a chain. What is assigned before an expression or
    /// statement round the call is assigned at the call too.
    /// </summary>
    private static HashSet<ISymbol> AssignedAt(SyntaxNode call, SemanticModel model)
    {
        var assigned = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var node in call.AncestorsAndSelf().Where(node => node is ExpressionSyntax or StatementSyntax))
        {
            assigned.UnionWith(model.AnalyzeDataFlow(node).DefinitelyAssignedOnEntry);
            if (node is StatementSyntax or AnonymousFunctionExpressionSyntax)
            {
                break;
            }
        }

        return assigned;
    }

    private static NameKind KindOf(ISymbol symbol, ITypeSymbol? type, bool isAssigned) =>
        symbol switch
        {
            _ when type is { IsRefLikeType: true } => NameKind.RefStruct,
            _ when type?.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer => NameKind.Pointer,
            IRangeVariableSymbol => NameKind.Range,
            ILocalSymbol { IsConst: true } => NameKind.Constant,
            ILocalSymbol when !isAssigned => NameKind.Unassigned,
            ILocalSymbol { IsForEach: true } => NameKind.ForEach,
            ILocalSymbol { IsUsing: true } => NameKind.Using,
            _ => NameKind.Writable,
        };
}
