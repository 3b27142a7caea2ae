using MagicFrames;

// Uses every feature of the core package, and prints nothing that depends on how it was published.
using var output = Inspect.Output.Let(Console.Out);
await Features.Calls();
await Features.RunHooks();
Features.Scope();
Features.Selves();
Features.Debugging();
await Exceptions.Run();

internal static class Features
{
    private static readonly string Unit = "kg";
    private static int total = 1;

    public static async Task Calls()
    {
        double a = 2, half = 0;
        var point = new { X = 1, Tags = new[] { "t" } };
        Magic.Call((double a, string Unit) => (label: $"{a} {Unit}", twice: a * 2));
        Delegate[] steps =
        [
            (double a, ref int total, int extra = 3) => { total += extra + (int)a; },
            (int total) => (half: total / 2.0, dropped: 0),
            async (double half) => { await Task.Yield(); return (a: half + 1, dropped: 0); },
            async ValueTask<Dictionary<string, object?>> (Dictionary<string, object?> context) => await Task.FromResult(new Dictionary<string, object?> { ["twice"] = 9 }),
        ];
        foreach (var step in steps)
        {
            await Magic.CallAsync(step);
        }

        Inspect.Show(label, twice, total, half, a, point);
    }

    public static async Task RunHooks()
    {
        var (hooks, loss, stop) = (new Hooks(), 2.0, false);
        hooks.On("epoch", (double loss, out bool improved) => { improved = loss < 1; });
        hooks.On("epoch", async (double loss) => { await Task.Yield(); return (loss: loss / 2, note: "halved"); });
        hooks.Around("epoch", async (Func<Task> next) => await next());
        hooks.Add((object)new Stopper());
        await hooks.RunAsync("epoch");
        hooks.Around("fail", Survive);
        hooks.Run("fail");
        List<Cell> cells = [new(), new()];
        var named = new Dictionary<string, (int, Cell)> { ["out"] = (1, new Cell()) };
        Inspect.Show(loss, stop, hooks.State["note"], Instances.Created<Cell>().Count, Names());
    }

    private static void Survive(Action next, ref double loss)
    {
        try
        {
            next();
        }
        catch (TimeoutException)
        {
            loss += 10;
        }
    }

    [Inspectable]
    public static void Scope()
    {
        var retries = 0;
        StackEnv.SetAll(new { user = "ann", level = 2 });
        new List<int> { 1 }.ForEach(SetRetries);
        Console.WriteLine($"{retries} {StackEnv.Get<long>("level")} {string.Concat(Items())} {Template.Fill("$retries $who", new { who = "bo" })}");
    }

    public static void Selves()
    {
        var calls = 0;
        Func<int, int> factorial = n => ++calls > 0 && n <= 1 ? Self.Method().GetParameters().Length + Self.Attributes().Count : n * Self.Call<int>(n - 1);
        Functions.Attributes(factorial)["seen"] = true;
        var triple = Functions.Inject<Func<int, int>>((int value, int factor) => value * factor, new { factor = 3 });
        Console.WriteLine($"{factorial(4)} {triple(5)} {Self.Method().Name} {++Self.Static(() => 10)}");
    }

    public static void Debugging()
    {
        try
        {
            Order(new Login("ann", "hunter2") { Roles = ["admin"] }, 0);
        }
        catch (DivideByZeroException exception)
        {
            var report = exception.ToStringWithLocals();
            Console.WriteLine(string.Join(" | ", exception.GetFrames().Select(frame => $"{frame.Site}: {Inspect.Render(frame.Variables.Select(v => v.Value).ToArray())}")));
            Console.WriteLine($"{report.Contains("quantity = 0")} {report.Contains("\"ann\"")} {report.Contains("hunter2")} {exception.Explain()}");
        }

        var log = new StringWriter();
        using (Inspect.Output.Let(log))
        {
            Instrumented(1);
        }

        Console.WriteLine($"{log.ToString().Contains("twice = 2")} {log.ToString().Contains("Doubling.")} {log.ToString().Contains("going on")} {Measurements.All.Single().Count}");
    }

    private static void SetRetries(int item) => Frame.Stack[0].Set("retries", 3);

    private static string Names(Frame caller = default) => string.Join(" ", caller.Find<Cell>().Select(found => found.Name));

    private static IEnumerable<string> Items()
    {
        StackEnv.Set("user", "inner");
        yield return StackEnv.Get<string>("user");
    }

    [CaptureLocals]
    private static int Order(Login login, int quantity) => login.User.Length / quantity;

    [Traced, Narrated, Measured, ContinueOnError]
    private static void Instrumented(int n)
    {
        // Doubling.
        var twice = n * 2;
        throw new TimeoutException($"{twice}");
    }
}

internal sealed record Login(string User, string Password)
{
    public List<string> Roles { get; init; } = [];
}

internal sealed class Cell
{
    public Cell(Activation creator = default) => Instances.Track(this, creator);
}

internal sealed class Stopper
{
    [Hook("epoch", Order = 1)]
    private void Check(bool improved, ref bool stop) => stop = !improved;

    [Hook("fail")]
    private static void Fail(ref double loss) => throw new TimeoutException($"{--loss}");
}
