using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

internal static class Yields
{
    /// <summary>Runs a statement when an iterator goes on, or is disposed, after a <c>yield return</c>.</summary>
    public static void OnResume(FileContext file, YieldStatementSyntax yield, string statement)
    {
        // A 'try' would hide a variable that later code uses. Without one, only a disposal is missed.
        var canEnclose = file.Scopes.Leaked(yield).ToArray().All(file.Hoister.TryHoist);
        file.Edits.Wrap(
            yield.Span,
            Layer.Yield,
            canEnclose ? Snippets.Hidden("try {") : "",
            Snippets.Hidden(canEnclose ? $"}} finally {{ {statement} }}" : statement)
        );
    }
}
