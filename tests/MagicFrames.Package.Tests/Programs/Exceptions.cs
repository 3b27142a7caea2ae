using System.Runtime.CompilerServices;
using MagicFrames;

// Each runtime keeps stack traces in a way of its own, and the frames and causes must come out the same on all.
internal static class Exceptions
{
    public static async Task Run()
    {
        await Show("rethrown", () => Rethrown("ann", new Line()));
        await Show("thrown again", () => ThrownAgain("ann"));
        await Show("nested handlers", () => NestedHandlers("ann"));
        await Show("awaited", () => Awaited("ann"));
        await Show("delegates", () => Through(() => Through(() => Through(() => FailUnseen(waits: false)))));
        await Show("resumed delegates", () => Through(() => Through(() => Through(() => FailUnseen(waits: true)))));
        await Show("null", () => Length(new Line()));
        await Show("index", () => Item([1, 2], 2));
        await Show("key", () => Rate([], "de"));
        await Show("cast", () => Unbox(1L));

        var failed = Load("origin");
        var lazy = new Lazy<int>(() => Fail("origin"));
        foreach (var user in new[] { "ann", "bo", "cy" })
        {
            await ShowOthers("task", user, () => Use(user, failed));
            await ShowOthers("lazy", user, () => Read(user, lazy));
        }

        await ShowOthers("collision", "bo", () => Collide("bo", new TimeoutException()));

        // Mono starts to inline after a thousand calls, in a Debug build too.
        Console.WriteLine($"blamed for its callee: {Enumerable.Range(0, 1200).Count(_ => IsBlamedForItsCallee())}");
    }

    private static bool IsBlamedForItsCallee()
    {
        try
        {
            return LengthOfNote(null!) < 0;
        }
        catch (NullReferenceException exception)
        {
            return exception.Explain() is not null;
        }
    }

    [CaptureLocals]
    private static int LengthOfNote(Line line) => NoteOf(line)!.Length;

    private static string? NoteOf(Line line) => line.Note;

    private static async Task Show(string name, Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (Exception exception)
        {
            var members = exception.GetFrames().Select(frame => frame.Site.Member);
            var wasEmpty = exception.ToStringWithLocals().Contains("Quantity = 0");
            Console.WriteLine($"{name}: {string.Join(" ", members)}; {exception.Explain()}{(wasEmpty ? "; Quantity = 0" : "")}".TrimEnd());
        }
    }

    private static async Task ShowOthers(string name, string user, Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (TimeoutException exception)
        {
            var users = exception.GetFrames().Where(frame => frame.Contains("user")).Select(frame => frame.Get<string>("user"));
            Console.WriteLine($"{user}'s {name}: {string.Join(" ", users.Where(each => each != user))}".TrimEnd());
        }
    }

    [CaptureLocals]
    private static Task Rethrown(string user, Line line)
    {
        try
        {
            return Task.FromResult(Share(line));
        }
        catch (DivideByZeroException)
        {
            line.Quantity++;
            throw;
        }
    }

    [CaptureLocals]
    private static decimal Share(Line line) => 12m / line.Quantity;

    [CaptureLocals]
    private static async Task ThrownAgain(string user)
    {
        try
        {
            await Load(user);
        }
        catch (TimeoutException exception)
        {
#pragma warning disable CA2200
            throw exception;
#pragma warning restore CA2200
        }
    }

    [CaptureLocals]
    private static async Task NestedHandlers(string user)
    {
        try
        {
            try
            {
                try
                {
                    await Load(user);
                }
                catch (FormatException)
                {
                }
            }
            catch (TimeoutException)
            {
                throw;
            }
        }
        catch (OverflowException)
        {
        }
    }

    [CaptureLocals]
    private static async Task Awaited(string user) => await Task.WhenAll(NestedHandlers(user), Task.Delay(1));

    [CaptureLocals]
    private static async Task Through(Func<Task> next) => await next();

    private static async Task FailUnseen(bool waits)
    {
        await Task.Delay(waits ? 200 : 0);
        throw new TimeoutException();
    }

    [CaptureLocals]
    private static Task Length(Line line) => Task.FromResult(line.Note!.Length);

    [CaptureLocals]
    private static Task Item(int[] counts, int i) => Task.FromResult(counts[i]);

    [CaptureLocals]
    private static Task Rate(Dictionary<string, int> rates, string country) => Task.FromResult(rates[country]);

    [CaptureLocals]
    private static Task Unbox(object second) => Task.FromResult((int)second);

    [CaptureLocals]
    private static async Task Load(string user)
    {
        await Task.Yield();
        throw new TimeoutException();
    }

    [CaptureLocals]
    private static int Fail(string user) => throw new TimeoutException();

    [CaptureLocals]
    private static async Task Use(string user, Task shared) => await shared;

    [CaptureLocals]
    private static Task Read(string user, Lazy<int> shared) => Task.FromResult(shared.Value);

    [CaptureLocals]
    private static async Task Collide(string user, TimeoutException shared) => ThrowAndPause(shared);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ThrowAndPause(TimeoutException shared)
    {
        try
        {
            throw shared;
        }
        catch (TimeoutException) when (LetAnnThrow(shared))
        {
        }
    }

    // Her throw replaces the trace, and the paused one then adds its frames to hers. WebAssembly has no second thread.
    private static bool LetAnnThrow(TimeoutException shared)
    {
        if (!OperatingSystem.IsBrowser())
        {
            var thread = new Thread(() => Ignore(() => Call("ann", () => throw shared)));
            thread.Start();
            thread.Join();
        }

        return false;
    }

    [CaptureLocals]
    private static void Call(string user, Action action) => action();

    private static void Ignore(Action action)
    {
        try
        {
            action();
        }
        catch (TimeoutException)
        {
        }
    }

    private sealed class Line
    {
        public int Quantity { get; set; }

        public string? Note { get; set; }
    }
}
