using System.Diagnostics;

namespace MagicFrames.Benchmarks;

/// <summary>
/// What an exception that meets no captured method costs, before and after the first one that does. That happens once
/// in a process, so the two cannot take turns. Each is compared with other work that is timed beside it.
/// </summary>
internal static class BystanderCost
{
    private const int ThrowsInATurn = 20;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(4);

    public static void Run()
    {
        Measure();
        var before = Measure();
        var captured = ThrowBenchmarks.Catch(static () => Captured.Workloads.Throw(10, "failed"))!;
        var after = Measure();

        Console.WriteLine($"Before any capture: {before}");
        Console.WriteLine($"After an exception with {captured.GetFrames().Count} captured frames: {after}");
        Console.WriteLine($"Ratio {after.Relative / before.Relative:F3}, {after.Bytes - before.Bytes} bytes more");
    }

    /// <summary>Keeps the fastest turn of each, as <see cref="Interleaved"/> does.</summary>
    private static Cost Measure()
    {
        var best = new Cost(double.MaxValue, double.MaxValue, long.MaxValue);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Duration;)
        {
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var throwing = NanosecondsFor(Throw) / ThrowsInATurn;
            var bytes = (GC.GetAllocatedBytesForCurrentThread() - allocated) / ThrowsInATurn;
            var yardstick = NanosecondsFor(static () => Plain.Workloads.Fibonacci(24));
            best = new(Math.Min(best.Nanoseconds, throwing), Math.Min(best.Yardstick, yardstick), Math.Min(best.Bytes, bytes));
        }

        return best;
    }

    private static void Throw()
    {
        for (var i = 0; i < ThrowsInATurn; i++)
        {
            ThrowBenchmarks.Catch(static () => Plain.Workloads.Throw(10, "failed"));
        }
    }

    private static double NanosecondsFor(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds;
    }

    private readonly record struct Cost(double Nanoseconds, double Yardstick, long Bytes)
    {
        public double Relative => Nanoseconds / Yardstick;

        public override string ToString() => $"{Nanoseconds:F0} ns, {Bytes} bytes";
    }
}
