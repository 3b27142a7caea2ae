using MagicFrames;

namespace Tests;

internal static class Verify
{
    // begin-snippet: testing-own-assertion
    [Assertion]
    public static void IsRound(int number)
    {
        if (number % 10 != 0)
        {
            throw new InvalidOperationException("The number is not round.");
        }
    }
    // end-snippet
}
