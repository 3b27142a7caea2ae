using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Stages;

/// <summary>
/// Finds where a function's variables can be set by name, which nothing in its source shows. Whatever can do that,
/// from a magic call to evaluated code, takes a <c>Frame</c> or finds one on the live stack.
/// </summary>
internal sealed class FrameWrites(FileContext file, AttributeFinder attributes)
{
    private bool? fileMayAlias;

    public void NoteIn(Function function)
    {
        var sharesEveryCall = attributes.Find(function, KnownAttribute.Inspectable) is not null;
        function.FrameCalls = sharesEveryCall ? [function.Body] : [.. function.Nodes.Where(TakesAFrame)];
    }

    private bool TakesAFrame(SyntaxNode node)
    {
        fileMayAlias ??= file.Project.MayAlias(file.Model);
        if (!file.Project.MayNeedCaller(node, fileMayAlias.Value))
        {
            return false;
        }

        var callee = file.Model.GetSymbolInfo(node);
        var candidates = callee.Symbol is { } only ? [only] : callee.CandidateSymbols;
        return candidates.Any(each => each.ParametersOf().Any(IsFrame)) || MayRecurseWithAFrame(node, callee.Symbol);
    }

    private static bool IsFrame(IParameterSymbol parameter) => parameter.CallerKind() == CallerParameter.Frame;

    /// <summary><c>Self.Call</c> becomes a call of a function round it, which may take a frame.</summary>
    private bool MayRecurseWithAFrame(SyntaxNode call, ISymbol? callee)
    {
        if (callee?.ContainingType.IsLibraryType("Self") != true)
        {
            return false;
        }

        for (var target = file.Functions.Enclosing(call); target is not null; target = target.Parent)
        {
            if (target.Parameters.Any(IsFrame))
            {
                return true;
            }
        }

        return false;
    }
}
