using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// The JIT counts a filter in a method's size, and so stops inlining small methods. It allows more size for each thing
/// that it can work out while compiling, so a small method gets a test of constants, in the handler that never runs.
/// <c>AggressiveInlining</c> will not do: the runtime leaves methods that have it out of stack traces.
/// </summary>
internal static class InliningHint
{
    /// <summary>Longer bodies are seldom inlined with or without a filter.</summary>
    private const int MaxTokens = 100;

    /// <summary>An iterator has a filter for each statement, and each of them reads fields.</summary>
    private const int TermsInAnIterator = 8;

    private const string Constant = "global::System.Runtime.CompilerServices.Unsafe.SizeOf<int>()";

    public static string For(Function function)
    {
        var isLong = function.Body.DescendantTokens().Skip(MaxTokens).Any();
        if (isLong || function.IsAsync || OnlyThrows(function.Body))
        {
            return "";
        }

        var terms = Enumerable.Repeat(Constant, function.IsIterator ? TermsInAnIterator : 1);
        return $"if (({string.Join(" | ", terms)}) == 0) throw null; ";
    }

    /// <summary>The JIT never inlines a throw helper, and stack traces must go on showing it.</summary>
    private static bool OnlyThrows(SyntaxNode body)
    {
        var endsByThrowing = body is ThrowExpressionSyntax || body.Statements() is [.., ThrowStatementSyntax];
        return endsByThrowing && !body.OwnNodes().Any(node => node is ReturnStatementSyntax);
    }
}
