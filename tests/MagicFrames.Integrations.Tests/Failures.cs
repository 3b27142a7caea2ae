using System.Runtime.CompilerServices;

namespace MagicFrames.Integrations.Tests;

/// <summary>Exceptions with known frames, for the tests of logs and trackers.</summary>
internal static class Failures
{
    public const string Secret = "hunter2";

    /// <summary>One frame, <see cref="Share"/>, whose cause is <c>parts was 0</c>.</summary>
    public static Exception Division(int total = 4711) => Record.Exception(() => Share(total, 0, Secret));

    /// <summary>A frame of <see cref="Share"/>, and then so many of <see cref="Descend"/>.</summary>
    public static Exception Deep(int calls) => Record.Exception(() => Descend(calls, "deep"));

    /// <summary>One frame, whose <c>line.Quantity</c> was 0 at the throw and is 1 by the time that it is logged.</summary>
    public static Exception Mended() => Record.Exception(() => new Pricer().UnitPrice(new Line()));

    /// <summary>The inner exception has the secret as <c>text</c> and in its cause. Only the outer one knows it for one.</summary>
    public static Exception SecretPassedOn() => Record.Exception(() => SignIn(Secret + "-and-more"));

    [CaptureLocals]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Share(int total, int parts, string apiKey)
    {
        return total / parts + apiKey.Length;
    }

    [CaptureLocals]
    private static int Descend(int depth, string label)
    {
        if (depth == 1)
        {
            return Share(4711, 0, Secret) + 1;
        }

        return Descend(depth - 1, label) + 1;
    }

    [CaptureLocals]
    private static void SignIn(string password) => throw new InvalidOperationException("outer", Record.Exception(() => LookUp([], password)));

    [CaptureLocals]
    private static int LookUp(Dictionary<string, int> known, string text) => known[text];

    private sealed class Line
    {
        public int Quantity { get; set; }
    }

    private sealed class Pricer
    {
        private readonly int total = 12;

        [CaptureLocals]
        public int UnitPrice(Line line)
        {
            try
            {
                return total / line.Quantity;
            }
            finally
            {
                line.Quantity = 1;
            }
        }
    }
}
