namespace MagicFrames.Scripting.Parsing;

/// <summary>
/// Keeps text from overflowing the compiler's stack or stalling it. The length limit and a large stack make parsing
/// safe for any text; the other limits refuse, early, what the later stages would take too long over.
/// </summary>
internal static class Limits
{
    public const int Length = 20_000;
    public const int Brackets = 40;
    public const int Depth = 400;
    public const int Lambdas = 8;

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

        var nesting = new Nesting();
        foreach (var token in SyntaxFactory.ParseTokens(text))
        {
            nesting.Add(token);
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
                    $"its expressions or statements nest more than {Depth} deep; "
                        + "each operator or call in a chain is a level"
                );
            }

            if (next.Lambdas > Lambdas)
            {
                throw Refusal($"its lambdas and queries nest more than {Lambdas} deep");
            }

            foreach (var child in next.Node.ChildNodes())
            {
                var isLambda = child is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax;
                pending.Push((child, next.Depth + LevelsOf(child), next.Lambdas + (isLambda ? 1 : 0)));
            }
        }
    }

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

    /// <summary>Counts, token by token, the things that make the parser look ahead.</summary>
    private sealed class Nesting
    {
        private int brackets;
        private int angles;
        private int questions;

        public void Add(SyntaxToken token)
        {
            // At each '?' the parser may look ahead to the end of the statement.
            if (token.Text == ";")
            {
                questions = 0;
            }

            // The parser tries each '<' as the start of type arguments, as far as the tokens could be types.
            if (!MayBeInType(token))
            {
                angles = 0;
            }

            // An interpolated string is one token here, with its holes inside.
            var isInterpolated = token.IsKind(SyntaxKind.InterpolatedStringToken);
            if (isInterpolated || token.Text == "?")
            {
                AddQuestions(token.Text.AsSpan().Count('?'));
            }

            if (isInterpolated || SyntaxFacts.IsPunctuation(token.Kind()))
            {
                foreach (var character in token.Text)
                {
                    AddBracket(character);
                }
            }
        }

        private static bool MayBeInType(SyntaxToken token) =>
            token.IsKind(SyntaxKind.IdentifierToken)
            || token.IsKeyword()
            || token.Text is "<" or ">" or "," or "." or "?" or "*" or "::" or "(" or ")" or "[" or "]";

        private void AddQuestions(int count)
        {
            questions += count;
            if (questions > Depth)
            {
                throw Refusal($"one statement has more than {Depth} '?' operators");
            }
        }

        private void AddBracket(char character)
        {
            switch (character)
            {
                case '(' or '[' or '{':
                    brackets++;
                    break;
                case ')' or ']' or '}' when brackets > 0:
                    brackets--;
                    break;
                case '<':
                    angles++;
                    break;
                case '>' when angles > 0:
                    angles--;
                    break;
            }

            if (brackets > Brackets || angles > Brackets)
            {
                throw Refusal($"its brackets nest more than {Brackets} deep");
            }
        }
    }
}
