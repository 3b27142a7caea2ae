using System.Runtime.CompilerServices;

namespace MagicFrames.CaptureCost.Workloads;

/// <summary>The shape of a regular expression engine: one long loop round a switch, with many variables.</summary>
internal static class Matcher
{
    private enum Op { Letter, Range, Word, Digit, Space, Boundary, Fork, Jump, Save, Repeated, Reset, Count, Accept }

    /// <summary>Counts the matches of <c>\b(\w+)\s\1\b|\d{2,}[a-f]-</c> in random text.</summary>
    public static Func<long> Workload(int seed)
    {
        Step[] pattern =
        [
            new(Op.Fork, 11), new(Op.Boundary), new(Op.Save, 0), new(Op.Word), new(Op.Fork, 6), new(Op.Jump, 3),
            new(Op.Save, 1), new(Op.Space), new(Op.Repeated, 0), new(Op.Boundary), new(Op.Accept),
            new(Op.Reset), new(Op.Digit), new(Op.Count, 2, 12), new(Op.Range, 'a', 'f'), new(Op.Letter, '-'), new(Op.Accept),
        ];
        var text = new Random(seed).GetString("aab12   -", 20_000);
        var choices = new Choice[256];
        return () => CountMatches(pattern, text, choices);
    }

    private static long CountMatches(Step[] pattern, string text, Choice[] choices)
    {
        var marks = new int[2];
        long matches = 0;
        var (start, position, next, open, count) = (0, 0, 0, 0, 0);
        while (start < text.Length)
        {
            var step = pattern[next++];
            bool goesOn;
            switch (step.Op)
            {
                case Op.Letter:
                    var letter = At(text, position++);
                    goesOn = letter == step.First;
                    break;
                case Op.Range:
                    var inRange = At(text, position++);
                    goesOn = inRange >= step.First && inRange <= step.Second;
                    break;
                case Op.Word:
                    var inWord = At(text, position++);
                    goesOn = IsWord(inWord);
                    break;
                case Op.Digit:
                    var digit = At(text, position++);
                    goesOn = char.IsAsciiDigit(digit);
                    break;
                case Op.Space:
                    var space = At(text, position++);
                    goesOn = char.IsWhiteSpace(space);
                    break;
                case Op.Boundary:
                    var wordBefore = IsWord(At(text, position - 1));
                    var wordAfter = IsWord(At(text, position));
                    goesOn = wordBefore != wordAfter;
                    break;
                case Op.Fork:
                    choices[open++] = new Choice(step.First, position, count);
                    continue;
                case Op.Jump:
                    next = step.First;
                    continue;
                case Op.Save:
                    marks[step.First] = position;
                    continue;
                case Op.Repeated:
                    var from = marks[step.First];
                    var length = marks[step.First + 1] - from;
                    var same = 0;
                    while (same < length && At(text, position + same) == text[from + same])
                    {
                        same++;
                    }

                    position += length;
                    goesOn = same == length;
                    break;
                case Op.Reset:
                    count = 0;
                    continue;
                case Op.Count:
                    count++;
                    if (count >= step.First)
                    {
                        choices[open++] = new Choice(next, position, count);
                    }

                    next = step.Second;
                    continue;
                default:
                    matches++;
                    (open, goesOn) = (0, false);
                    break;
            }

            if (!goesOn && open > 0)
            {
                var choice = choices[--open];
                (next, position, count) = (choice.Next, choice.Position, choice.Count);
            }
            else if (!goesOn)
            {
                start++;
                (next, position) = (0, start);
            }
        }

        return matches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char At(string text, int position) => (uint)position < (uint)text.Length ? text[position] : '\0';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWord(char letter) => char.IsAsciiLetterOrDigit(letter) || letter == '_';

    private readonly record struct Step(Op Op, int First = 0, int Second = 0);

    private readonly record struct Choice(int Next, int Position, int Count);
}
