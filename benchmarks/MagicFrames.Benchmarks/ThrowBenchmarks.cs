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
    private readonly Task<int> sharedPlain = Plain.Workloads.ThrowAsync(1, "failed");
    private readonly Task<int> sharedCaptured = Captured.Workloads.ThrowAsync(1, "failed");

    [Benchmark(Baseline = true), BenchmarkCategory("throw")]
    public Exception? ThrowPlain() => Catch(static () => Plain.Workloads.Throw(Depth, "failed"));

    [Benchmark, BenchmarkCategory("throw")]
    public Exception? ThrowCaptured() => Catch(static () => Captured.Workloads.Throw(Depth, "failed"));

    [Benchmark(Baseline = true), BenchmarkCategory("async")]
    public Exception? AsyncPlain() => Plain.Workloads.ThrowAsync(Depth, "failed").Exception;

    [Benchmark, BenchmarkCategory("async")]
    public Exception? AsyncCaptured() => Captured.Workloads.ThrowAsync(Depth, "failed").Exception;

    [Benchmark(Baseline = true), BenchmarkCategory("async, from a library")]
    public Exception? LibraryPlain() => Plain.Workloads.AwaitFailure(Depth, FailWithoutCapture).Exception;

    [Benchmark, BenchmarkCategory("async, from a library")]
    public Exception? LibraryCaptured() => Captured.Workloads.AwaitFailure(Depth, FailWithoutCapture).Exception;

    [Benchmark(Baseline = true), BenchmarkCategory("one async frame, from a library")]
    public Exception? OneFramePlain() => Plain.Workloads.AwaitFailure(1, FailWithoutCapture).Exception;

    [Benchmark, BenchmarkCategory("one async frame, from a library")]
    public Exception? OneFrameCaptured() => Captured.Workloads.AwaitFailure(1, FailWithoutCapture).Exception;

    [Benchmark(Baseline = true), BenchmarkCategory("async, shared")]
    public Exception? SharedPlain() => Plain.Workloads.AwaitFailure(Depth, () => sharedPlain).Exception;

    [Benchmark, BenchmarkCategory("async, shared")]
    public Exception? SharedCaptured() => Captured.Workloads.AwaitFailure(Depth, () => sharedCaptured).Exception;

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

    private static Task<int> FailWithoutCapture() => Plain.Workloads.ThrowAsync(1, "failed");
}
