using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Results;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// What a file's frames and magic calls do that the compiler cannot see, and so would warn of falsely. Symbols are
/// kept by their place in the user's own text, since declaring results gives the file new ones.
/// </summary>
internal sealed class MagicUses(DeclaredSource source)
{
    private readonly HashSet<(string?, int)> reached = [];
    private readonly Dictionary<(string?, int), int> notNullFrom = [];

    public void Add(Function function, IEnumerable<ScopeName> names, bool usesThis)
    {
        reached.UnionWith(names.Select(name => Key(name.Symbol)));
        if (usesThis)
        {
            var member = function.Outermost.Symbol;
            reached.Add(Key((member as IMethodSymbol)?.AssociatedSymbol ?? member));
        }
    }

    public void AddNotNull(ISymbol variable, SyntaxNode call)
    {
        if (!notNullFrom.ContainsKey(Key(variable)))
        {
            notNullFrom[Key(variable)] = source.ToOriginal(call.Span.End);
        }
    }

    /// <summary>Whether magic reads or sets a variable or field, or uses the <c>this</c> of a member.</summary>
    public bool Reaches(ISymbol symbol) => reached.Contains(Key(symbol));

    /// <summary>The end of the first magic call that gives a variable a result which is not null.</summary>
    public int? NotNullFrom(ISymbol variable) =>
        notNullFrom.TryGetValue(Key(variable), out var position) ? position : null;

    private (string? File, int Position) Key(ISymbol symbol)
    {
        if (symbol.Locations.FirstOrDefault() is not { SourceTree: { } tree } place)
        {
            return default;
        }

        var start = place.SourceSpan.Start;
        return (tree.FilePath, tree == source.Model.SyntaxTree ? source.ToOriginal(start) : start);
    }
}
