using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

internal static class BlockEndings
{
    /// <summary>As <see cref="Snippets.Hidden"/>, at a block's end. A stack trace puts the disposal of a <c>using var</c> at the closing brace, so something stays on that line.</summary>
    public static string Hidden(SyntaxNode block, string text) =>
        text.StartsWith("}", StringComparison.Ordinal) && block.UsingDeclarations().Any()
            ? (FunctionMap.IsFunction(block.Parent!) ? Snippets.Do("0") + "; }" : "}")
                + Snippets.Hidden(text.Substring(1))
            : Snippets.Hidden(text);
}
