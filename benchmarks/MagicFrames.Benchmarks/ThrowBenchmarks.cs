using System.Runtime.CompilerServices;
using BenchmarkDotNet.Configs;

namespace MagicFrames.Benchmarks;

/// <summary>Exceptions that pass through ten frames, and are caught and never looked at.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class ThrowBenchmarks
{
    private const int Depth = 10;

    private readonly int[][] rows = [[1], null!];
    private readonly Dictionary<string, int> rates = new() { ["DE"] = 19 };

    [Benchmark(Baseline = true), BenchmarkCategory("throw")]
    public Exception? ThrowPlain() => Catch(static () => Plain.Workloads.Throw(Depth, "failed"));

    [Benchmark, BenchmarkCategory("throw")]
    public Exception? ThrowCaptured() => Catch(static () => Captured.Workloads.Throw(Depth, "failed"));

    [Benchmark(Baseline = true), BenchmarkCategory("async")]
    public Exception? AsyncPlain() => Plain.Workloads.ThrowAsync(Depth, "failed").Exception;

    [Benchmark, BenchmarkCategory("async")]
    public Exception? AsyncCaptured() => Captured.Workloads.ThrowAsync(Depth, "failed").Exception;

    [Benchmark(Baseline = true), BenchmarkCategory("null, with its cause")]
    public Exception? NullPlain() => Catch(() => Plain.Workloads.Dereference(Depth, rows));

    [Benchmark, BenchmarkCategory("null, with its cause")]
    public Exception? NullCaptured() => Catch(() => Captured.Workloads.Dereference(Depth, rows));

    [Benchmark(Baseline = true), BenchmarkCategory("key, with its cause")]
    public Exception? KeyPlain() => Catch(() => Plain.Workloads.LookUp(Depth, rates, "de"));

    [Benchmark, BenchmarkCategory("key, with its cause")]
    public Exception? KeyCaptured() => Catch(() => Captured.Workloads.LookUp(Depth, rates, "de"));

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Exception? Catch(Func<int> work)
    {
        try
        {
            work();
            return null;
        }
        catch (SystemException exception)
        {
            return exception;
        }
    }
}
