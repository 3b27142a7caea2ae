using System.Diagnostics;

namespace MagicFrames.Tests.Exceptions;

/// <summary>One exception object can be thrown to many callers. Each must get its own values, and nobody else's.</summary>
public class SharedExceptionTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_awaiter_of_a_failed_task_sees_its_own_frame(bool originIsCaptured)
    {
        var failed = originIsCaptured ? FailAsync("origin") : FailUnseenAsync();
        string[] origin = originIsCaptured ? ["origin"] : [];

        Assert.Equal([.. origin, "ann"], Users(await Assert.ThrowsAsync<TimeoutException>(() => ServeAsync("ann", failed))));
        Assert.Equal([.. origin, "bob", "bob's caller"], Users(await Assert.ThrowsAsync<TimeoutException>(() => ServeAsync("bob's caller", ServeAsync("bob", failed)))));
        Assert.Equal([.. origin, "cy"], Users(Assert.Throws<TimeoutException>(() => Wait("cy", failed))));
    }

    [Fact]
    public async Task So_does_each_awaiter_of_an_exception_that_was_never_thrown()
    {
        var failed = Task.FromException(new TimeoutException());

        Assert.Equal(["ann"], Users(await Assert.ThrowsAsync<TimeoutException>(() => ServeAsync("ann", failed))));
        Assert.Equal(["bob"], Users(Assert.Throws<TimeoutException>(() => Wait("bob", failed))));
    }

    [Fact]
    public void Each_reader_of_a_failed_Lazy_sees_its_own_frame()
    {
        var lazy = new Lazy<int>(() => throw new TimeoutException());

        Assert.All(Enumerable.Range(0, 2 * CapturedFrames.Limit), i => Assert.Equal([$"{i}"], Users(Assert.Throws<TimeoutException>(() => Read($"{i}", lazy)))));
    }

    [Fact]
    public async Task Of_several_users_that_failed_unseen_none_is_shown_for_another()
    {
        var failed = FailAsync("origin");
        await Task.WhenAny(failed);
        Task[] served = [ServeAsync("ann", failed), ServeAsync("bob", failed)];
        Assert.Equal(["origin"], Users(await Assert.ThrowsAsync<TimeoutException>(() => Task.WhenAll(served))));

        failed = FailAsync("origin");
        await Task.WhenAny(failed);
        served = [GreetAsync("cy", failed), ServeAsync("di", failed)];
        Assert.Equal(["origin"], Users(await Assert.ThrowsAsync<TimeoutException>(() => served[0])));
    }

    [Fact]
    public void A_user_who_filled_all_the_frames_leaves_room_for_the_next()
    {
        var lazy = new Lazy<int>(() => throw new TimeoutException());

        Assert.Equal(CapturedFrames.Limit, Assert.Throws<TimeoutException>(() => Read("ann", lazy, depth: 150)).GetFrames().Count);
        Assert.Equal(["bob"], Users(Assert.Throws<TimeoutException>(() => Read("bob", lazy))));
    }

    [Fact]
    public void The_same_throw_run_again_begins_anew()
    {
        var error = new TimeoutException();

        Assert.Equal(["ann"], Users(Assert.Throws<TimeoutException>(() => Throw("ann", error))));
        Assert.Equal(["bob"], Users(Assert.Throws<TimeoutException>(() => Throw("bob", error))));
    }

    [Fact]
    public async Task A_method_that_awaits_the_task_again_is_noted_at_its_last_attempt() =>
        Assert.Equal(2, (await Assert.ThrowsAsync<TimeoutException>(() => RetryAsync(FailUnseenAsync()))).GetFrames().Single()["attempt"]);

    [Fact]
    public async Task An_async_recursion_keeps_every_level() =>
        Assert.Equal([0, 1, 2, 3], (await Assert.ThrowsAsync<TimeoutException>(() => DescendAsync(3))).GetFrames().Select(frame => frame.Get<int>("depth")));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Users_on_many_threads_at_once_see_no_frame_of_each_other(bool areRequests)
    {
        var ownFrames = 0;
        for (var round = 0; round < 1000; round++)
        {
            var gate = new TaskCompletionSource();
            var failing = FailAfterAsync("origin", gate.Task);
            var users = Enumerable.Range(0, 4).Select(i => VisitAsync(i, failing)).ToArray();
            await Task.Run(gate.SetResult, TestContext.Current.CancellationToken);
            foreach (var (i, seen) in (await Task.WhenAll(users)).Index())
            {
                Assert.Empty(seen.Except(["origin", $"{i}"]));
                ownFrames += seen.Count(user => user != "origin");
            }
        }

        Assert.NotEqual(0, ownFrames);

        // Requests can be told apart even where they run different code.
        async Task<string[]> VisitAsync(int i, Task failing)
        {
            using var request = areRequests ? new Activity("request").SetParentId(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom()).Start() : null;
            try
            {
                await (areRequests && i % 2 == 0 ? GreetAsync($"{i}", failing) : WelcomeAsync($"{i}", failing)).ConfigureAwait(false);
                return [];
            }
            catch (TimeoutException exception)
            {
                return [.. Users(exception)];
            }
        }
    }

    [Fact]
    public void A_request_that_reads_late_does_not_see_the_next_one()
    {
        var lazy = new Lazy<int>(() => throw new TimeoutException());
        using var first = new Activity("ann").Start();
        var exception = Assert.Throws<TimeoutException>(() => Read("ann", lazy));
        using (new Activity("bob").SetParentId(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom()).Start())
        {
            Assert.Equal(["bob"], Users(Assert.Throws<TimeoutException>(() => Read("bob", lazy))));
        }

        Activity.Current = first;
        Assert.Empty(Users(exception));
    }

    [Fact]
    public async Task A_request_without_capture_sees_only_the_first_failure_of_the_next_one()
    {
        var failed = FailAfterAsync("origin", Task.CompletedTask);
        using var first = new Activity("ann").Start();
        var exception = await Assert.ThrowsAsync<TimeoutException>(() => failed);
        using (new Activity("bob").SetParentId(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom()).Start())
        {
            Assert.Equal(["origin", "bob"], Users(await Assert.ThrowsAsync<TimeoutException>(() => ServeAsync("bob", failed))));
        }

        Activity.Current = first;
        Assert.Equal(["origin"], Users(exception));
        Assert.Contains("Some frames are left out", exception.ToStringWithLocals());
    }

    [Fact]
    public async Task Another_request_can_read_a_first_failure()
    {
        using var job = new Activity("job").Start();
        var exception = await Assert.ThrowsAsync<TimeoutException>(() => FailAfterAsync("origin", Task.CompletedTask));
        using var logging = new Activity("log").SetParentId(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom()).Start();

        Assert.Equal(["origin"], Users(exception));
    }

    [Fact]
    public async Task An_exception_that_changes_threads_keeps_its_frames()
    {
        var failed = FailAsync("origin");
        await Task.WhenAny(failed);
        var served = OnANewThread(() => ServeAsync("ann", failed));
        var greeted = OnANewThread(() => GreetAsync("ann's caller", served));

        Assert.Equal(["origin", "ann", "ann's caller"], Users(await Assert.ThrowsAsync<TimeoutException>(() => greeted)));
    }

    [Fact]
    public async Task A_method_that_reads_the_frames_and_rethrows_keeps_them()
    {
        var gate = new TaskCompletionSource();
        var served = CallAsync("ann's caller", () => LogAsync("ann", gate.Task));
        await Task.Run(() => gate.SetException(new TimeoutException()), TestContext.Current.CancellationToken);

        Assert.Equal(["ann", "ann", "ann's caller"], Users(await Assert.ThrowsAsync<TimeoutException>(() => served)));

        [CaptureLocals]
        static async Task CallAsync(string user, Func<Task> next) => await next();

        [CaptureLocals]
        static async Task LogAsync(string user, Task ready)
        {
            try
            {
                await ServeAsync(user, ready);
            }
            catch (TimeoutException exception)
            {
                Assert.Equal(2, exception.GetFrames().Count);
                throw;
            }
        }
    }

    private static Task OnANewThread(Func<Task> start)
    {
        Task started = null;
        var thread = new Thread(() => started = start());
        thread.Start();
        thread.Join();
        return started;
    }

    private static IEnumerable<string> Users(Exception exception) => exception.GetFrames().Select(frame => frame.Get<string>("user"));

    private static async Task FailUnseenAsync()
    {
        await Task.Yield();
        throw new TimeoutException();
    }

    [CaptureLocals]
    private static async Task FailAsync(string user) => await FailUnseenAsync();

    [CaptureLocals]
    private static async Task ServeAsync(string user, Task ready) => await ready;

    [CaptureLocals]
    private static async Task FailAfterAsync(string user, Task gate)
    {
        await gate.ConfigureAwait(false);
        throw new TimeoutException();
    }

    [CaptureLocals]
    private static async Task WelcomeAsync(string user, Task ready) => await ServeAsync(user, ready);

    [CaptureLocals]
    private static void Wait(string user, Task ready) => ready.GetAwaiter().GetResult();

    [CaptureLocals]
    private static int Read(string user, Lazy<int> lazy, int depth = 0) => depth == 0 ? lazy.Value : Read(user, lazy, depth - 1) + 1;

    [CaptureLocals]
    private static async Task GreetAsync(string user, Task ready) => await ready;

    [CaptureLocals]
    private static void Throw(string user, Exception error) => throw error;

    [CaptureLocals]
    private static async Task DescendAsync(int depth) => await (depth == 0 ? FailUnseenAsync() : DescendAsync(depth - 1));

    [CaptureLocals]
    private static async Task RetryAsync(Task ready)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                await ready;
            }
            catch (TimeoutException) when (attempt < 2)
            {
            }
        }
    }
}
