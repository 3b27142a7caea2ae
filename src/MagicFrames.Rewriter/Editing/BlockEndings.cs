using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Editing;

internal static class BlockEndings
{
    /// <summary>
    /// As <see cref="Snippets.Hidden"/>, for text at the end of a block. A stack trace puts the disposal of a
    /// <c>using var</c> at the closing brace, so in such a block the first brace of the text keeps that line.
    /// </summary>
    public static string Hidden(SyntaxNode block, string text)
    {
        if (!text.StartsWith("}", StringComparison.Ordinal) || !block.UsingDeclarations().Any())
        {
            return Snippets.Hidden(text);
        }

        // Optimized code has no instruction for a brace, so a function needs a statement there to carry the line.
        var visible = FunctionMap.IsFunction(block.Parent!) ? Snippets.Do("0") + "; }" : "}";
        return visible + Snippets.Hidden(text.Substring(1));
    }
}
