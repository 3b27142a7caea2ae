using BenchmarkDotNet.Configs;

namespace MagicFrames.Benchmarks;

[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class CaptureBenchmarks
{
    private readonly int[] values = [.. Enumerable.Range(0, 1000)];
    private readonly string formula = string.Join('+', Enumerable.Repeat("12*(345-67)*8", 50));

    [Benchmark(Baseline = true), BenchmarkCategory("recursion")]
    public int RecursionPlain() => Plain.Workloads.Fibonacci(20);

    [Benchmark, BenchmarkCategory("recursion")]
    public int RecursionCaptured() => Captured.Workloads.Fibonacci(20);

    [Benchmark(Baseline = true), BenchmarkCategory("tight loop")]
    public long LoopPlain() => Plain.Workloads.Checksum(values);

    [Benchmark, BenchmarkCategory("tight loop")]
    public long LoopCaptured() => Captured.Workloads.Checksum(values);

    [Benchmark(Baseline = true), BenchmarkCategory("tight loop that may throw")]
    public int HistogramPlain() => Plain.Workloads.Histogram(values);

    [Benchmark, BenchmarkCategory("tight loop that may throw")]
    public int HistogramCaptured() => Captured.Workloads.Histogram(values);

    [Benchmark(Baseline = true), BenchmarkCategory("LINQ")]
    public int LinqPlain() => Plain.Workloads.Query(values);

    [Benchmark, BenchmarkCategory("LINQ")]
    public int LinqCaptured() => Captured.Workloads.Query(values);

    [Benchmark(Baseline = true), BenchmarkCategory("iterator")]
    public int IteratorPlain() => Plain.Workloads.Iterate(values);

    [Benchmark, BenchmarkCategory("iterator")]
    public int IteratorCaptured() => Captured.Workloads.Iterate(values);

    [Benchmark(Baseline = true), BenchmarkCategory("async")]
    public ValueTask<int> AsyncPlain() => Plain.Workloads.SumAsync(values);

    [Benchmark, BenchmarkCategory("async")]
    public ValueTask<int> AsyncCaptured() => Captured.Workloads.SumAsync(values);

    [Benchmark(Baseline = true), BenchmarkCategory("async, suspending")]
    public Task<int> SuspendPlain() => Plain.Workloads.SuspendAsync(100);

    [Benchmark, BenchmarkCategory("async, suspending")]
    public Task<int> SuspendCaptured() => Captured.Workloads.SuspendAsync(100);

    [Benchmark(Baseline = true), BenchmarkCategory("parsing")]
    public int ParsePlain() => Plain.Workloads.Evaluate(formula);

    [Benchmark, BenchmarkCategory("parsing")]
    public int ParseCaptured() => Captured.Workloads.Evaluate(formula);
}
