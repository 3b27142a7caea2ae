using System.Runtime.CompilerServices;

namespace MagicFrames.Benchmarks;

/// <summary>What copying objects adds to a throw through 10 frames that is caught and never looked at.</summary>
public class SnapshotBenchmarks
{
    private const int Frames = 10;

    private readonly int usualBudget = Inspect.CopiedValuesPerSecond;
    private readonly Order[] small = [NewOrder(lines: 2)];

    // Each frame has 40,000 objects of its own, far more than is copied.
    private readonly Order[][] large = [.. Enumerable.Range(0, Frames).Select(_ => Enumerable.Range(0, 200).Select(_ => NewOrder(lines: 200)).ToArray())];

    [Benchmark(Baseline = true)]
    public int Plain() => Catch(usualBudget, () => ThrowPlain(Frames - 1, large, large[0]));

    /// <summary>A loop of throws soon passes the usual budget.</summary>
    [Benchmark]
    public int LargeInALoop() => Catch(usualBudget, () => ThrowCaptured(Frames - 1, large, large[0]));

    /// <summary>Without a limit, each throw costs what a first one does.</summary>
    [Benchmark]
    public int LargeCopied() => Catch(int.MaxValue, () => ThrowCaptured(Frames - 1, large, large[0]));

    [Benchmark]
    public int SmallCopied() => Catch(int.MaxValue, () => ThrowCaptured(Frames - 1, null, small));

    private static Order NewOrder(int lines) =>
        new([.. Enumerable.Range(0, lines).Select(id => new Line(id, 9.5m, "mug"))], Enumerable.Range(0, lines).ToDictionary(id => $"key {id}"));

    private static int Catch(int budget, Func<int> work)
    {
        Inspect.CopiedValuesPerSecond = budget;
        try
        {
            return work();
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ThrowPlain(int depth, Order[][]? all, Order[] own) =>
        depth == 0 ? throw new InvalidOperationException() : ThrowPlain(depth - 1, all, all?[depth] ?? own) + 1;

    [CaptureLocals]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ThrowCaptured(int depth, Order[][]? all, Order[] own) =>
        depth == 0 ? throw new InvalidOperationException() : ThrowCaptured(depth - 1, all, all?[depth] ?? own) + 1;

    private sealed record Line(int Id, decimal Price, string Product);

    private sealed record Order(List<Line> Lines, Dictionary<string, int> Notes);
}
