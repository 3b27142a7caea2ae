namespace MagicFrames.Rewriter.Tests;

/// <summary>Every way to set a variable by name, used together with closures, threads and captured locals.</summary>
public class MixedFeatureTests
{
    [Fact]
    public void An_exception_shows_what_hooks_closures_and_calls_wrote() => Sandbox.Prints("""
        try { new Job().Fit(); }
        catch (InvalidOperationException e)
        {
            Print(e.Message);
            Print(string.Join(" ", "rate stop plain half total".Split(' ').Select(name => e.GetFrames()[0][name])));
        }

        class Job
        {
            int Total { get; set; }

            [CaptureLocals]
            public void Fit()
            {
                var hooks = new Hooks();
                var (rate, stop, plain) = (80, false, 0);
                hooks.On("e", (ref int rate, ref int Total) => { rate /= 2; Total++; });
                hooks.On("e", (int plain) => new { plain = plain + rate });
                hooks.On("e", (Dictionary<string, object?> all) => { stop = rate < 30; return all; });
                while (!stop) hooks.Run("e");
                Magic.Call((int rate) => new { half = rate / 2 });
                var total = Magic.Call<int>((ref int Total) => ++Total);
                throw new InvalidOperationException($"{rate} {stop} {plain} {half} {total}");
            }
        }
        """, "20 True 60 10 3", "20 True 60 10 3");

    [Fact]
    public void Async_hooks_and_a_wrapper_that_captures_share_one_value() => Sandbox.Prints("""
        var hooks = new Hooks();
        var n = 1;
        hooks.Around("e", async (Func<Task> next) => { n *= 2; await next(); n *= 2; });
        hooks.On("e", async (int n) => { await Task.Yield(); return new { n = n + 1 }; });
        await hooks.RunAsync("e");
        Print(n);
        """, "6");

    [Fact]
    public void Threads_lose_no_update_through_a_known_call() => Sandbox.Prints("""
        using System.Threading;
        new Counter().Run();
        class Counter
        {
            int Total { get; set; }
            public void Run()
            {
                var count = 0;
                Parallel.For(0, 20_000, i =>
                {
                    _ = (count, Total);
                    Magic.Call<int>((ref int count) => Interlocked.Increment(ref count));
                    Magic.Call((ref int Total) => Interlocked.Increment(ref Total));
                });
                Print($"{count} {Total}");
            }
        }
        """, "20000 20000");
}
