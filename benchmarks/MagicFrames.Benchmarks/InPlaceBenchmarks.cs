namespace MagicFrames.Benchmarks;

/// <summary>One hook that adds to a counter through a <c>ref</c> parameter, for each place that the counter can be in.</summary>
public class InPlaceBenchmarks
{
    private const int Runs = 1000;

    private readonly Hooks hooks = new();
    private int total;

    public InPlaceBenchmarks()
    {
        hooks.On("count", static (ref int count) => { count++; });
        hooks.On("total", static (ref int total) => { total++; });
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Runs)]
    public int Local()
    {
        var count = 0;
        while (count < Runs)
        {
            hooks.Run("count");
        }

        return count;
    }

    [Benchmark(OperationsPerInvoke = Runs)]
    public int CapturedLocal()
    {
        var count = 0;
        Func<int> read = () => count;
        while (count < Runs)
        {
            hooks.Run("count");
        }

        return read();
    }

    [Benchmark(OperationsPerInvoke = Runs)]
    public int LocalBesideACapturedOne()
    {
        int count = 0, other = 0;
        Func<int> read = () => other;
        while (count < Runs)
        {
            hooks.Run("count");
        }

        return read();
    }

    [Benchmark(OperationsPerInvoke = Runs)]
    public int Field()
    {
        for (total = 0; total < Runs;)
        {
            hooks.Run("total");
        }

        return total;
    }
}
