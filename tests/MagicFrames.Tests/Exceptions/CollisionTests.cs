namespace MagicFrames.Tests.Exceptions;

/// <summary>
/// Users with no <c>Activity</c> are thrown one exception while other threads throw it too. The runtime then mixes their
/// stack traces. <c>MAGICFRAMES_SEEDS=100</c> runs a hundred times as many rounds.
/// </summary>
public class CollisionTests
{
    private static readonly Func<string, Shared, Task>[] Awaiting = [Await, AwaitThroughAnother, AwaitACache, Block];
    private static readonly Func<string, Shared, Task>[] InTurn = [Await, AwaitThroughAnother, AwaitThroughADelegate, Block];
    private static readonly int Rounds = 500 * int.Parse(Environment.GetEnvironmentVariable("MAGICFRAMES_SEEDS") ?? "1");

    /// <summary>Indexes into <see cref="InTurn"/>. The first user must leave a task, which one that blocks does not.</summary>
    public static TheoryData<int, int, bool> Pairs => new MatrixTheoryData<int, int, bool>([0, 1, 2], [0, 1, 2, 3], [true, false]);

    public static TheoryData<string, bool> Cases => new MatrixTheoryData<string, bool>(["task", "lazy", "throw"], [true, false]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task No_user_sees_a_frame_of_another(string way, bool originIsCaptured)
    {
        var ownFrames = 0;
        Func<string, Shared, Task>[] code = way switch
        {
            "task" => Awaiting,
            "lazy" => [Read, ReadToo, Read, ReadToo],
            _ => [Throw, ThrowToo, Throw, ThrowToo],
        };
        for (var round = 0; round < Rounds; round++)
        {
            var gate = new TaskCompletionSource();
            var shared = new Shared(gate.Task, originIsCaptured);
            var users = code.Select((use, i) => VisitAsync($"{i}", use, shared, gate.Task)).ToArray();
            await Task.Run(gate.SetResult, TestContext.Current.CancellationToken);
            foreach (var (i, seen) in (await Task.WhenAll(users)).Index())
            {
                Assert.Empty(seen.Except(["origin", $"{i}"]));
                ownFrames += seen.Count(user => user != "origin");
            }
        }

        Assert.NotEqual(0, ownFrames);
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public async Task Nor_when_another_thread_rethrows_the_task_of_the_user_before(int first, int second, bool originIsCaptured)
    {
        using var rethrower = new Rethrower();
        var ownFrames = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var shared = new Shared(Task.CompletedTask, originIsCaptured);
            var rethrown = rethrower.Rethrow(InTurn[first]("ann", shared), spins: round % 500);
            var seen = await SeenBy("bob", InTurn[second], shared);
            rethrown();

            Assert.DoesNotContain("ann", seen);
            ownFrames += seen.Count(user => user == "bob");
        }

        Assert.NotEqual(0, ownFrames);
    }

    private static async Task<string[]> VisitAsync(string user, Func<string, Shared, Task> use, Shared shared, Task gate)
    {
        await gate.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        return await SeenBy(user, use, shared).ConfigureAwait(false);
    }

    private static async Task<string[]> SeenBy(string user, Func<string, Shared, Task> use, Shared shared)
    {
        try
        {
            await use(user, shared).ConfigureAwait(false);
            return ["nothing was thrown"];
        }
        catch (TimeoutException exception)
        {
            return [.. exception.GetFrames().Select(frame => frame.Get<string>("user"))];
        }
    }

    [CaptureLocals]
    private static async Task Await(string user, Shared shared) => await shared.Failing;

    [CaptureLocals]
    private static async Task AwaitThroughAnother(string user, Shared shared) => await AwaitACache(user, shared);

    [CaptureLocals]
    private static async Task AwaitACache(string user, Shared shared) => await shared.GetAsync();

    [CaptureLocals]
    private static async Task AwaitThroughADelegate(string user, Shared shared) => await InTurn[0](user, shared);

    [CaptureLocals]
    private static Task Block(string user, Shared shared)
    {
        shared.Failing.GetAwaiter().GetResult();
        return Task.CompletedTask;
    }

    [CaptureLocals]
    private static Task Read(string user, Shared shared) => shared.Lazy.Value;

    [CaptureLocals]
    private static async Task ReadToo(string user, Shared shared) => await shared.Lazy.Value;

    [CaptureLocals]
    private static Task Throw(string user, Shared shared) => throw shared.Error;

    [CaptureLocals]
    private static async Task ThrowToo(string user, Shared shared) => throw shared.Error;

    /// <summary>A thread that spins, since one that had to be woken would come too late to collide.</summary>
    private sealed class Rethrower : IDisposable
    {
        private volatile Action work;
        private volatile bool isDisposed;

        public Rethrower() => new Thread(Run) { IsBackground = true }.Start();

        /// <summary>Begins to rethrow a task's exception. What it returns waits for the end of that.</summary>
        public Action Rethrow(Task failed, int spins)
        {
            work = () =>
            {
                Thread.SpinWait(spins);
                Assert.Throws<TimeoutException>(failed.GetAwaiter().GetResult);
            };
            return () =>
            {
                while (work is not null)
                {
                    Thread.Yield();
                }
            };
        }

        public void Dispose() => isDisposed = true;

        private void Run()
        {
            while (!isDisposed)
            {
                if (work is { } next)
                {
                    next();
                    work = null;
                }

                Thread.Yield();
            }
        }
    }

    private sealed class Shared(Task gate, bool isCaptured)
    {
        public Task Failing { get; } = FailAfterAsync(gate, isCaptured);

        public Lazy<Task> Lazy { get; } = new(() => Fail(isCaptured));

        public TimeoutException Error { get; } = new();

        public Task GetAsync() => Failing;

        private static async Task FailAfterAsync(Task gate, bool isCaptured)
        {
            await gate.ConfigureAwait(false);
            _ = Fail(isCaptured);
        }

        private static Task Fail(bool isCaptured) => isCaptured ? FailAs("origin") : throw new TimeoutException();

        [CaptureLocals]
        private static Task FailAs(string user) => throw new TimeoutException();
    }
}
