using System.Collections.Concurrent;
using System.Text;
using MagicFrames.Scripting.Guarding;
using MagicFrames.Scripting.Prompting;
using static MagicFrames.Scripting.Tests.Prompting.Transcript;

namespace MagicFrames.Scripting.Tests.Guarding;

/// <summary>Without its guard, each of these entries ends the test process or never returns.</summary>
public class GuardTests
{
    [Theory]
    [InlineData("int F(int n) => F(n + 1) + 1;\nF(0)")]
    [InlineData("int F(int n) => F(n + 1); F(0)")]
    [InlineData("Func<int> f = null; f = () => f() + 1; f()")]
    [InlineData("class P { public int X => X + 1; }\nnew P().X")]
    [InlineData("class P { public int X { get { return 0; } set => X = value + X; } }\nnew P().X = 1")]
    [InlineData("class P { P next = new(); }\nnew P()")]
    [InlineData("class P { public P() => new P(); }\nnew P()")]
    [InlineData("Span<long> big = stackalloc long[500_000_000]; big[0]")]
    public void Running_out_of_stack_is_an_exception(string input) =>
        Assert.StartsWith("InsufficientExecutionStackException", Assert.Single(Answers(input)));

    [Theory]
    [InlineData("new Thread(() => throw new FormatException(\"mine\")).Start();")]
    [InlineData("ThreadPool.QueueUserWorkItem(Throw);")]
    [InlineData("async void F() { await Task.Yield(); Throw(null); } F();")]
    public void An_exception_in_the_background_is_printed(string input)
    {
        using var output = new Lines();
        using var binding = Inspect.Output.Let(output);

        Assert.Empty(Answers(input));

        Assert.True(output.Written.TryTake(out var line, TimeSpan.FromMinutes(1)));
        Assert.EndsWith("FormatException: mine", line);
    }

    [Fact]
    public void An_exception_whose_message_throws_is_shown() =>
        Assert.Equal(
            ["E: (its Message threw FormatException)"],
            Answers("class E : Exception { public override string Message => throw new FormatException(); } throw new E();")
                .Select(line => line[line.IndexOf("E:", StringComparison.Ordinal)..]));

    [Theory]
    [InlineData("started.Set(); while (true) { }")]
    [InlineData("started.Set(); again: try { Thread.Sleep(-1); } catch { } goto again;")]
    [InlineData("started.Set(); Enumerable.InfiniteSequence(0, 0).Where(n => n > 0)")]
    [InlineData("started.Set(); (from n in Enumerable.InfiniteSequence(0, 0) where n > 0 select n).First()")]
    [InlineData("started.Set(); await Task.Delay(-1);")]
    public void An_endless_entry_can_be_stopped_and_leaves_no_interrupt_behind(string text)
    {
        using var started = new ManualResetEventSlim();
        Assert.True(RunAndStop(text, started) is OperationCanceledException or ThreadInterruptedException);
        Thread.Sleep(1);
    }

    [Fact]
    public void A_stopped_entry_does_not_go_on_after_its_await()
    {
        using var started = new ManualResetEventSlim();
        using var ended = new ManualResetEventSlim();
        var source = new TaskCompletionSource<int>();
        var written = new List<int>();
        RunAndStop("try { started.Set(); written.Add(await source.Task); } finally { ended.Set(); }", started);

        source.SetResult(1);

        Assert.True(ended.Wait(TimeSpan.FromMinutes(1)));
        Assert.Empty(written);
    }

    [Theory]
    [InlineData("new[] { 1, 2 }.AsQueryable().Where(n => n > 1).Expression.ToString().Contains(\"Guard\")", "false")]
    [InlineData("(from n in new[] { 1 }.AsQueryable() where n > 1 select n).Expression.ToString().Contains(\"Guard\")", "false")]
    [InlineData("var all = new[] { 1 }; ref int First() => ref all[0]; First() = 4; all[0]", "4")]
    [InlineData("IEnumerable<int> Two() { yield return 2; } async Task Wait() => await Task.Yield(); await Wait(); Two().Sum()", "2")]
    public void Guards_do_not_change_what_code_does(string input, string expected) => Assert.Equal([expected], Answers(input));

    private static void Throw(object state) => throw new FormatException("mine");

    private static Exception RunAndStop(string text, ManualResetEventSlim started, Frame caller = default)
    {
        using var session = new Session(FrameCursor.From(caller));
        var entry = new RunningEntry();
        new Thread(() => { started.Wait(); entry.Stop(); }) { IsBackground = true }.Start();
        return Record.Exception(() => session.Run(text, entry));
    }

    private sealed class Lines : TextWriter
    {
        public BlockingCollection<string> Written { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string value) => Written.Add(value);
    }
}
