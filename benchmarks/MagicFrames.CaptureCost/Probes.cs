using System.Diagnostics;
using MagicFrames.CaptureCost.Workloads;

namespace MagicFrames.CaptureCost;

/// <summary>What <see cref="Comparison"/> asks of each build.</summary>
[CaptureLocals(false)]
public static class Probes
{
    private const int TimedSeed = 1;
    private const int ProfiledSeed = 2;

    public static IReadOnlyList<string> WorkloadNames { get; } = ["tree", "matcher", "reader"];

    public static Func<long> Timed(string workload) => Make(workload, TimedSeed);

    public static double FirstCallMilliseconds(string workload)
    {
        var clock = Stopwatch.StartNew();
        Timed(workload)();
        return clock.Elapsed.TotalMilliseconds;
    }

    public static void RunOnOtherInput(string workload)
    {
        var work = Make(workload, ProfiledSeed);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
        {
            work();
        }
    }

    /// <summary>The stack that one more level of the tree interpreter's recursion takes.</summary>
    public static double BytesPerLevel() => (TreeInterpreter.StackAtDepth(20) - TreeInterpreter.StackAtDepth(120)) / 100.0;

    private static Func<long> Make(string workload, int seed) => workload switch
    {
        "tree" => TreeInterpreter.Workload(seed),
        "matcher" => Matcher.Workload(seed),
        "reader" => RecordReader.Workload(seed),
        _ => throw new ArgumentOutOfRangeException(nameof(workload)),
    };
}
