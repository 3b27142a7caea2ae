using System.Runtime.ExceptionServices;

namespace MagicFrames.Tests.Exceptions;

/// <summary>
/// An exception goes from task to task on one thread, through delegates and with no <c>Activity</c>. Only the thread's
/// call stack shows that each method has called the one before.
/// </summary>
public class DelegateChainTests
{
    private static readonly Hop[] Hops = [Await, Rethrow, Restore, AwaitAll, AwaitWithALimit, AwaitAValueTask, Iterate, Block];

    private delegate Task Hop(int level, Func<Task> next);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Every_frame_is_kept(bool failsAtOnce) => Task.Run(
        async () =>
        {
            // There are enough chains for the JIT to optimise and inline the runtime's methods on the way.
            var random = new Random(1);
            for (var i = 0; i < 2000; i++)
            {
                var gate = new TaskCompletionSource();
                Func<Task> chain = () => FailUnseenAsync(failsAtOnce ? Task.CompletedTask : gate.Task);
                var length = random.Next(2, 6);
                foreach (var level in Enumerable.Range(0, length))
                {
                    var hop = Hops[random.Next(Hops.Length)];
                    var next = random.Next(3) == 0 ? WithoutCapture(chain) : chain;
                    chain = () => hop(level, next);
                }

                var task = chain();
                gate.SetResult();

                var exception = await Assert.ThrowsAsync<TimeoutException>(() => task);
                Assert.Equal(Enumerable.Range(0, length), exception.GetFrames().Select(frame => frame.Get<int>("level")));
            }
        },
        TestContext.Current.CancellationToken);

    private static Func<Task> WithoutCapture(Func<Task> next) => async () => await next();

    private static async Task FailUnseenAsync(Task gate)
    {
        await gate;
        throw new TimeoutException();
    }

    private static async IAsyncEnumerable<int> ItemsAfter(Func<Task> next)
    {
        await next();
        yield return 1;
    }

    [CaptureLocals]
    private static async Task Await(int level, Func<Task> next) => await next();

    [CaptureLocals]
    private static async Task Rethrow(int level, Func<Task> next)
    {
        try
        {
            await next();
        }
        catch (TimeoutException)
        {
            throw;
        }
    }

    [CaptureLocals]
    private static async Task Restore(int level, Func<Task> next)
    {
        try
        {
            await next();
        }
        catch (TimeoutException exception)
        {
            ExceptionDispatchInfo.Throw(exception);
        }
    }

    [CaptureLocals]
    private static async Task AwaitAll(int level, Func<Task> next) => await Task.WhenAll(next(), Task.CompletedTask);

    [CaptureLocals]
    private static async Task AwaitWithALimit(int level, Func<Task> next) => await next().WaitAsync(TimeSpan.FromMinutes(1));

    [CaptureLocals]
    private static async Task AwaitAValueTask(int level, Func<Task> next) => await new ValueTask(next());

    [CaptureLocals]
    private static async Task Iterate(int level, Func<Task> next)
    {
        await foreach (var item in ItemsAfter(next))
        {
            level += item;
        }
    }

    [CaptureLocals]
    private static async Task Block(int level, Func<Task> next)
    {
        var task = next();
        await Task.WhenAny(task);
        task.GetAwaiter().GetResult();
    }
}
