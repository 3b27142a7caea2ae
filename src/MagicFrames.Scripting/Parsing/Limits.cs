using System.Runtime.ExceptionServices;

namespace MagicFrames.Scripting.Parsing;

/// <summary>
/// Keeps text from overflowing the compiler's stack or stalling it. The length limit and a large stack make parsing safe
/// for any text; the other limits refuse, early, what the later stages would take too long over.
/// </summary>
internal static class Limits
{
    public const int Length = 20_000;
    public const int Brackets = 40;
    public const int Depth = 400;
    public const int Lambdas = 8;

    // Only the pages that are used take memory.
    private const int StackSize = 128 * 1024 * 1024;

    /// <summary>Runs the compiler's work on a thread of its own, however little stack the caller has left.</summary>
    public static T OnLargeStack<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, StackSize) { IsBackground = true, Name = "MagicFrames compiler" };
        thread.UnsafeStart();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public static void CheckLength(string text)
    {
        if (text.Length > Length)
        {
            throw Refusal($"it has {text.Length} characters, and the limit is {Length}");
        }
    }

    public static void CheckBrackets(string text)
    {
        if (text.AsSpan().CountAny("([{<?") <= Brackets)
        {
            return;
        }

        var (open, angles, questions) = (0, 0, 0);
        foreach (var token in SyntaxFactory.ParseTokens(text))
        {
            // At each '?' the parser may look ahead to the end of the statement.
            questions =
                token.Text == ";"
                    ? 0
                    : questions
                        + (
                            token.IsKind(SyntaxKind.InterpolatedStringToken) ? token.Text.AsSpan().Count('?')
                            : token.Text == "?" ? 1
                            : 0
                        );
            if (questions > Depth)
            {
                throw Refusal($"one statement has more than {Depth} '?' operators");
            }

            // The parser tries each '<' as the start of type arguments, as far as the tokens could be types.
            angles = MayBeInType(token) ? angles : 0;

            // An interpolated string is one token here, with its holes inside.
            foreach (
                var character in token.IsKind(SyntaxKind.InterpolatedStringToken)
                || SyntaxFacts.IsPunctuation(token.Kind())
                    ? token.Text
                    : ""
            )
            {
                open =
                    character is '(' or '[' or '{' ? open + 1
                    : character is ')' or ']' or '}' ? Math.Max(0, open - 1)
                    : open;
                angles =
                    character == '<' ? angles + 1
                    : character is '>' ? Math.Max(0, angles - 1)
                    : angles;
                if (open > Brackets || angles > Brackets)
                {
                    throw Refusal($"its brackets nest more than {Brackets} deep");
                }
            }
        }
    }

    public static void CheckDepth(SyntaxNode root)
    {
        var pending = new Stack<(SyntaxNode Node, int Depth, int Lambdas)>([(root, 0, 0)]);
        while (pending.TryPop(out var next))
        {
            if (next.Depth > Depth)
            {
                throw Refusal(
                    $"its expressions or statements nest more than {Depth} deep; each operator or call in a chain is a level"
                );
            }

            if (next.Lambdas > Lambdas)
            {
                throw Refusal($"its lambdas and queries nest more than {Lambdas} deep");
            }

            foreach (var child in next.Node.ChildNodes())
            {
                pending.Push(
                    (
                        child,
                        next.Depth + LevelsOf(child),
                        next.Lambdas + (child is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax ? 1 : 0)
                    )
                );
            }
        }
    }

    private static bool MayBeInType(SyntaxToken token) =>
        token.IsKind(SyntaxKind.IdentifierToken)
        || token.IsKeyword()
        || token.Text is "<" or ">" or "," or "." or "?" or "*" or "::" or "(" or ")" or "[" or "]";

    /// <summary>Array ranks and tuple elements are lists in the text, and nested types to the compiler.</summary>
    private static int LevelsOf(SyntaxNode node) =>
        node switch
        {
            ArrayTypeSyntax array => array.RankSpecifiers.Count,
            TupleExpressionSyntax tuple => tuple.Arguments.Count,
            TupleTypeSyntax tuple => tuple.Elements.Count,
            _ => 1,
        };

    private static MagicException Refusal(string reason) =>
        new($"The code is refused: {reason}. Split it into smaller steps, or move part of it into the program.");
}
