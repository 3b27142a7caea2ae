namespace MagicFrames.Tests.Exceptions;

/// <summary>
/// Users that run different code, with no <c>Activity</c>, are thrown one exception at the same moment. The runtime then
/// mixes their stack traces. <c>MAGICFRAMES_SEEDS=100</c> runs a hundred times as many rounds.
/// </summary>
public class CollisionTests
{
    private static readonly Func<string, Shared, Task>[] Awaiting = [Await, AwaitThroughAnother, AwaitACache, Block];

    public static TheoryData<string, bool> Cases => new MatrixTheoryData<string, bool>(["task", "lazy", "throw"], [true, false]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task No_user_sees_a_frame_of_another(string way, bool originIsCaptured)
    {
        var ownFrames = 0;
        var rounds = 500 * int.Parse(Environment.GetEnvironmentVariable("MAGICFRAMES_SEEDS") ?? "1");
        Func<string, Shared, Task>[] code = way switch
        {
            "task" => Awaiting,
            "lazy" => [Read, ReadToo, Read, ReadToo],
            _ => [Throw, ThrowToo, Throw, ThrowToo],
        };
        for (var round = 0; round < rounds; round++)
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

    private static async Task<string[]> VisitAsync(string user, Func<string, Shared, Task> use, Shared shared, Task gate)
    {
        await gate.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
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
