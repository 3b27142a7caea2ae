using System.Diagnostics;

namespace MagicFrames.Benchmarks;

/// <summary>
/// The mean cost of a throw in a storm that goes on. The fastest turn, which <see cref="Interleaved"/> keeps, leaves
/// out the garbage collector, and would hide whatever piles up.
/// </summary>
internal static class StormCost
{
    private const int Stretches = 4;
    private const int TurnsInAStretch = 20;
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(100);

    public static void Run()
    {
        var throws = new ThrowBenchmarks();
        for (var stretch = 1; stretch <= Stretches; stretch++)
        {
            var (plain, captured) = (0.0, 0.0);
            for (var turn = 0; turn < TurnsInAStretch; turn++)
            {
                plain += MeanOf(throws.ThrowPlain) / TurnsInAStretch;
                captured += MeanOf(throws.ThrowCaptured) / TurnsInAStretch;
            }

            Console.WriteLine($"Stretch {stretch}: {plain:F0} ns without capture, {captured:F0} ns with it, ratio {captured / plain:F2}");
        }
    }

    private static double MeanOf(Func<Exception?> work)
    {
        var clock = Stopwatch.StartNew();
        var count = 0;
        for (; clock.Elapsed < Turn; count++)
        {
            work();
        }

        return clock.Elapsed.TotalNanoseconds / count;
    }
}
