using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// The generated locals that hold copies of a function's variables. Each takes a place in the stack frame and slows the
/// JIT, so variables of one type whose scopes do not meet share a copy.
/// </summary>
internal sealed class Copies(FileContext file, Function function)
{
    private readonly List<Copy> copies = [];

    public string Declarations => string.Concat(copies.Select(copy => $"{copy.Type} {copy.Slot.Read} = default; "));

    /// <summary>Null for a struct whose type has no name: its copy would have to be a box.</summary>
    public CaptureSlot? For(ScopeName name)
    {
        if (TypeOfCopy(name.Type) is not { } type)
        {
            return null;
        }

        var scope = ScopeToReserve(name);
        var copy = copies.Find(each => each.Type == type && !each.Scopes.Exists(scope.IntersectsWith));
        if (copy is null)
        {
            copy = new Copy(type, new CaptureSlot(file.NewName("Copy"), name.Type), []);
            copies.Add(copy);
        }

        copy.Scopes.Add(scope);
        return copy.Slot;
    }

    private string? TypeOfCopy(ITypeSymbol? type)
    {
        var needsObject = type.IsPassedAsObject();
        var written = needsObject ? null : file.Types.TryWrite(type, function.Body);
        return written ?? (type?.IsReferenceType == true ? "object" : null);
    }

    /// <summary>
    /// A failing <c>Dispose</c> is noted at the last point that was reached, with that point's variables. So their
    /// copies must outlast their scopes, to the end of whatever disposes.
    /// </summary>
    private TextSpan ScopeToReserve(ScopeName name)
    {
        if (name.Local is not { } local || local.Function != function)
        {
            return function.Syntax.Span;
        }

        var around = local.Scope.AncestorsAndSelf().TakeWhile(node => node != function.Syntax);
        return around.LastOrDefault(Disposes)?.Span ?? local.ScopeSpan;
    }

    private bool Disposes(SyntaxNode node) =>
        node is UsingStatementSyntax or LockStatementSyntax
        || node.UsingDeclarations().Any()
        || (node is CommonForEachStatementSyntax loop && loop.RunsCodeBetweenItems(file.Model));

    private sealed record Copy(string Type, CaptureSlot Slot, List<TextSpan> Scopes);
}
