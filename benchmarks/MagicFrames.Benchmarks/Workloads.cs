using System.Runtime.CompilerServices;

namespace MagicFrames.Benchmarks.Plain;

/// <summary>Directory.Build.targets compiles this a second time, marked [CaptureLocals], so that both sides are the same code.</summary>
internal static class Workloads
{
    public static int Fibonacci(int n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);

    public static long Checksum(int[] values)
    {
        long sum = 0;
        for (var i = 0; i < values.Length; i++)
        {
            sum += values[i] ^ i;
        }

        return sum;
    }

    public static int Histogram(int[] values)
    {
        Span<int> counts = stackalloc int[16];
        for (var i = 1; i < values.Length; i++)
        {
            counts[Math.Abs(values[i] - values[i - 1] + i) % counts.Length]++;
        }

        return counts[1];
    }

    public static int Query(int[] values) => values
        .Where(value => value % 3 == 0)
        .Select(value => (Key: value % 16, Size: Math.Abs(value - 500)))
        .GroupBy(item => item.Key)
        .Sum(group => group.Max(item => item.Size));

    public static int Iterate(int[] values)
    {
        var sum = 0;
        foreach (var difference in Differences(values))
        {
            sum += difference;
        }

        return sum;
    }

    public static async ValueTask<int> SumAsync(int[] values)
    {
        var sum = 0;
        foreach (var value in values)
        {
            sum += await ReadAsync(value);
        }

        return sum;
    }

    public static async Task<int> SuspendAsync(int rounds)
    {
        var sum = 0;
        for (var round = 0; round < rounds; round++)
        {
            var signal = new TaskCompletionSource<int>();
            var pending = AddAsync(signal.Task, round);
            signal.SetResult(1);
            sum += await pending;
        }

        return sum;
    }

    public static int Evaluate(string text)
    {
        var position = 0;
        return Sum(text, ref position);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Throw(int depth, string label) => depth == 1 ? throw new InvalidOperationException(label) : Throw(depth - 1, label) + 1;

    public static async Task<int> ThrowAsync(int depth, string label) => depth == 1 ? throw new InvalidOperationException(label) : await ThrowAsync(depth - 1, label) + 1;

    public static async Task<int> AwaitFailure(int depth, Func<Task<int>> failing) => await (depth == 1 ? failing() : AwaitFailure(depth - 1, failing)) + 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Dereference(int depth, int[][] rows)
    {
        if (depth > 1)
        {
            return Dereference(depth - 1, rows) + 1;
        }

        return rows[0].Length + rows[1].Length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int LookUp(int depth, Dictionary<string, int> rates, string country) =>
        depth == 1 ? rates[country] : LookUp(depth - 1, rates, country) + 1;

    private static IEnumerable<int> Differences(IEnumerable<int> values)
    {
        var previous = 0;
        foreach (var value in values)
        {
            yield return Math.Abs(value - previous);
            previous = value;
        }
    }

    private static async ValueTask<int> ReadAsync(int value) => await ValueTask.FromResult(value % 7);

    private static async Task<int> AddAsync(Task<int> first, int second) => await first + second;

    private static int Sum(string text, ref int position)
    {
        var total = Product(text, ref position);
        while (position < text.Length && text[position] is '+' or '-')
        {
            var sign = text[position++] == '+' ? 1 : -1;
            total += sign * Product(text, ref position);
        }

        return total;
    }

    private static int Product(string text, ref int position)
    {
        var total = Atom(text, ref position);
        while (position < text.Length && text[position] == '*')
        {
            position++;
            total *= Atom(text, ref position);
        }

        return total;
    }

    private static int Atom(string text, ref int position)
    {
        if (text[position] == '(')
        {
            position++;
            var inner = Sum(text, ref position);
            position++;
            return inner;
        }

        var start = position;
        while (position < text.Length && char.IsAsciiDigit(text[position]))
        {
            position++;
        }

        return int.Parse(text.AsSpan(start, position - start), provider: null);
    }
}
