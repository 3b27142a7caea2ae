using System.Collections.Concurrent;
using System.Diagnostics;

namespace MagicFrames.Tests.Exceptions;

/// <summary>
/// A method takes frames over from another thread only where something shows that they are its own callees'. Here each
/// await goes on in a new thread, and the exception comes from a task without capture, which might be a shared one.
/// </summary>
public class ThreadChangeTests
{
    private const string Note = "Some frames are left out";

    private interface IStore
    {
        Task SaveAsync(string user);
    }

    [Theory]
    [InlineData(nameof(Callers.Directly))]
    [InlineData(nameof(Callers.ThroughAnInterface))]
    [InlineData(nameof(Callers.ThroughAnOverride))]
    [InlineData(nameof(Callers.AllOfAQuery))]
    [InlineData(nameof(Callers.EachOfALocal))]
    [InlineData(nameof(Callers.AllOfAList))]
    [InlineData(nameof(Callers.AField))]
    [InlineData(nameof(Callers.OnThePool))]
    [InlineData(nameof(Callers.AnAsyncLambda))]
    [InlineData(nameof(Callers.ALocalFunction))]
    [InlineData(nameof(Callers.AnAsyncIterator))]
    [InlineData(nameof(Callers.Blocking))]
    public async Task A_method_keeps_the_frames_of_what_it_started(string way)
    {
        var call = typeof(Callers).GetMethod(way).CreateDelegate<Func<string, Task>>(new Callers());

        var exception = await FailureOf(() => call("caller"));

        Assert.Equal(["ann", "caller"], Users(exception));
        Assert.DoesNotContain(Note, exception.ToStringWithLocals());
    }

    [Fact]
    public async Task Frames_that_nothing_vouches_for_are_dropped_and_the_report_says_so()
    {
        var exception = await FailureOf(() => ThroughADelegate("caller", () => LoadAsync("ann")));

        Assert.DoesNotContain("ann", Users(exception));
        Assert.Contains(Note, exception.ToStringWithLocals());
        Assert.Contains(Note, exception.ToHtmlWithLocals());
    }

    [Fact]
    public async Task An_Activity_vouches_for_them()
    {
        using var job = new Activity("job").Start();

        Assert.Equal(["ann", "caller"], Users(await FailureOf(() => ThroughADelegate("caller", () => LoadAsync("ann")))));
    }

    [Fact]
    public async Task The_first_failure_needs_nothing_to_vouch_for_it() => Assert.Equal(
        ["origin", "ann", "caller"],
        Users(await FailureOf(() => ThroughADelegate("caller", () => AwaitTheOrigin("ann")))));

    [Fact]
    public async Task It_goes_on_through_an_iterator_and_through_a_handler_that_only_rethrows()
    {
        Assert.Equal(["origin", "sum", "logger", "ann", "caller"], Users(await FailureOf(() => ThroughADelegate("caller", () => AwaitTheLogger("ann")))));

        [CaptureLocals]
        static async Task AwaitTheLogger(string user) => await LogAsync("logger");

        [CaptureLocals]
        static async Task LogAsync(string user)
        {
            try
            {
                await SumAsync("sum");
            }
            catch (TimeoutException)
            {
                throw;
            }
        }

        [CaptureLocals]
        static async Task<int> SumAsync(string user)
        {
            await Task.Yield();
            return Items("origin").Sum();
        }

        [CaptureLocals]
        static IEnumerable<int> Items(string user)
        {
            yield return 1;
            throw new TimeoutException();
        }
    }

    [Fact]
    public async Task A_handler_that_saves_the_exception_ends_it()
    {
        var exception = await FailureOf(() => ThroughADelegate("caller", () => AwaitTheSharer("ann")));

        Assert.Equal(["origin", "sharer"], Users(exception).Except(["caller"]));
    }

    private static async Task<Exception> FailureOf(Func<Task> start)
    {
        // Nothing goes on until every caller has begun to wait. One that found its task failed would stay on its thread.
        var allAreWaiting = new TaskCompletionSource();
        var started = await Task.Factory.StartNew(() =>
        {
            SynchronizationContext.SetSynchronizationContext(new NewThreads(allAreWaiting.Task));
            return start();
        }, TaskCreationOptions.LongRunning);
        allAreWaiting.SetResult();
        return await Assert.ThrowsAsync<TimeoutException>(() => started);
    }

    private static IEnumerable<string> Users(Exception exception) =>
        exception.GetFrames().Where(frame => frame.Contains("user")).Select(frame => frame.Get<string>("user"));

    private static async Task FailUnseenAsync()
    {
        await Task.Yield();
        throw new TimeoutException();
    }

    [CaptureLocals]
    private static async Task LoadAsync(string user) => await FailUnseenAsync();

    [CaptureLocals]
    private static async Task ThroughADelegate(string user, Func<Task> next) => await next();

    [CaptureLocals]
    private static async Task AwaitTheOrigin(string user) => await OriginAsync("origin");

    [CaptureLocals]
    private static async Task AwaitTheSharer(string user) => await ShareAsync("sharer", new TaskCompletionSource());

    [CaptureLocals]
    private static async Task ShareAsync(string user, TaskCompletionSource others)
    {
        try
        {
            await OriginAsync("origin");
        }
        catch (TimeoutException exception)
        {
            others.SetException(exception);
            throw;
        }
    }

    [CaptureLocals]
    private static async Task OriginAsync(string user)
    {
        await Task.Yield();
        throw new TimeoutException();
    }

    [CaptureLocals]
    private sealed class Callers
    {
        private readonly IStore[] stores = [new Store()];
        private readonly Base derived = new Derived();
        private Task started;

        public async Task Directly(string user) => await LoadAsync("ann");

        public async Task ThroughAnInterface(string user) => await stores[0].SaveAsync("ann");

        public async Task ThroughAnOverride(string user) => await derived.RunAsync("ann");

        public async Task AllOfAQuery(string user)
        {
            var tasks = Enumerable.Repeat("ann", 1).Select(LoadAsync);
            await Task.WhenAll(tasks);
        }

        public async Task EachOfALocal(string user)
        {
            var tasks = Enumerable.Repeat("ann", 1).Select(name => LoadAsync(name)).ToList();
            foreach (var task in tasks)
            {
                await task.WaitAsync(TimeSpan.FromMinutes(1));
            }
        }

        public async Task AllOfAList(string user)
        {
            List<Task> tasks = [];
            tasks.Add(LoadAsync("ann"));
            await Task.WhenAll(tasks);
        }

        public async Task AField(string user)
        {
            started = LoadAsync("ann");
            await Task.WhenAny(started);
            await started;
        }

        public async Task OnThePool(string user) => await Task.Run(() => LoadAsync("ann"));

        public async Task AnAsyncLambda(string user) => await Task.Run(async () => await LoadAsync("ann"));

        public async Task ALocalFunction(string user)
        {
            await Inner("ann");

            static async Task Inner(string user) => await FailUnseenAsync();
        }

        public async Task AnAsyncIterator(string user)
        {
            await foreach (var item in ItemsAsync("ann"))
            {
                user += item;
            }
        }

        public async Task Blocking(string user)
        {
            await Task.Yield();
            LoadAsync("ann").GetAwaiter().GetResult();
        }

        private static async IAsyncEnumerable<int> ItemsAsync(string user)
        {
            await FailUnseenAsync();
            yield return 1;
        }
    }

    [CaptureLocals]
    private sealed class Store : IStore
    {
        public async Task SaveAsync(string user) => await FailUnseenAsync();
    }

    private abstract class Base
    {
        public abstract Task RunAsync(string user);
    }

    [CaptureLocals]
    private sealed class Derived : Base
    {
        public override async Task RunAsync(string user) => await FailUnseenAsync();
    }

    private sealed class NewThreads(Task gate) : SynchronizationContext
    {
        /// <summary>The id of a thread that has been collected is given out again.</summary>
        private static readonly ConcurrentBag<Thread> Kept = [];

        public override void Post(SendOrPostCallback work, object state)
        {
            var thread = new Thread(() =>
            {
                gate.Wait();
                SetSynchronizationContext(new NewThreads(gate));
                work(state);
            });
            Kept.Add(thread);
            thread.Start();
        }
    }
}
