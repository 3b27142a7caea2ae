using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

internal static class Yields
{
    /// <summary>Runs a statement when an iterator goes on, or is disposed, after a <c>yield return</c>.</summary>
    public static void OnResume(FileContext file, YieldStatementSyntax yield, string statement)
    {
        if (file.Hoister.TryHoistOutOf(yield))
        {
            var after = Snippets.Hidden($"}} finally {{ {statement} }}");
            file.Edits.Wrap(yield.Span, Layer.Yield, Snippets.Hidden("try {"), after);
        }
        else
        {
            // A 'try' would hide a variable that later code uses. Without one, only a disposal is missed.
            file.Edits.Wrap(yield.Span, Layer.Yield, "", Snippets.Hidden(statement));
        }
    }
}
