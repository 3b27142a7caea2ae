namespace MagicFrames.Tests.Hooking;

public class BindingTests
{
    private readonly Hooks hooks = new();
    private readonly List<object?> seen = [];

    [Fact]
    public void A_hook_reads_and_writes_the_variables_that_it_names()
    {
        // begin-snippet: hooks-first
        var hooks = new Hooks();
        hooks.On("step", (int step, ref double rate) => { rate = 1.0 / step; });
        hooks.On("step", (double rate, out bool stop) => { stop = rate < 0.3; });

        var (rate, stop) = (1.0, false);
        for (var step = 1; !stop; step++)
        {
            hooks.Run("step");
        }
        // end-snippet

        Assert.Equal(0.25, rate);
    }

    [Fact]
    public void A_variable_comes_before_state_and_state_before_a_default()
    {
        // begin-snippet: hooks-order
        (hooks.State["a"], hooks.State["b"]) = (10, 20);
        hooks.On("go", (int a = 100, int b = 200, int c = 300) => seen.AddRange(a, b, c));
        var a = 1;
        hooks.Run("go");   // the hook sees 1, 20, 300
        // end-snippet
        Assert.Equal([a, 20, 300], seen);
    }

    [Fact]
    public void A_hook_that_captures_a_variable_sees_what_an_earlier_one_set_by_name()
    {
        // begin-snippet: hooks-one-value
        var rate = 80;
        hooks.On("epoch", (ref int rate) => { rate /= 2; });   // takes it by name
        hooks.On("epoch", () => seen.Add(rate));               // captures it, and sees 40
        hooks.Run("epoch");
        // end-snippet

        Assert.Equal([40], seen);
    }

    [Fact]
    public void A_wrappers_ref_parameter_is_current_on_both_sides_of_next()
    {
        // begin-snippet: hooks-around-ref
        hooks.On("save", (ref int version) => { version *= 10; });
        hooks.Around("save", (Action next, ref int version) =>
        {
            version++;           // the hook sees 2
            next();
            seen.Add(version);   // 20
        });

        var version = 1;
        hooks.Run("save");
        // end-snippet

        Assert.Equal([20], seen);
        Assert.Equal(20, version);
    }

    [Fact]
    public void Variables_and_state_convert_implicitly()
    {
        hooks.State["fromState"] = 2;
        hooks.On("go", (double local, long fromState) => seen.AddRange(local, fromState));
        var local = 1;
        hooks.Run("go");
        Assert.Equal([(double)local, 2L], seen);
    }

    [Fact]
    public void A_result_that_matches_no_variable_feeds_later_hooks_and_later_runs()
    {
        var losses = new[] { 4.0, 2.0, 3.0 };

        // begin-snippet: hooks-state
        hooks.State["best"] = double.MaxValue;
        hooks.On("epoch", (double loss, double best) => (best: Math.Min(best, loss), improved: loss < best));
        hooks.On("epoch", (bool improved) => seen.Add(improved));

        foreach (var loss in losses)
        {
            hooks.Run("epoch");
        }
        // end-snippet

        Assert.Equal([true, true, false], seen);
        Assert.Equal(2.0, hooks.State["best"]);
    }

    [Fact]
    public void A_returned_dictionary_goes_to_variables_then_state()
    {
        hooks.On("go", () => new Dictionary<string, object?> { ["count"] = 5, ["extra"] = "x" });
        hooks.On("go", (string extra) => seen.Add(extra));
        var count = 0;
        hooks.Run("go");
        Assert.Equal(5, count);
        Assert.Equal(["x"], seen);
        Assert.Equal(["extra"], hooks.State.Keys);
    }

    [Fact]
    public void A_fed_hook_sees_what_a_hook_between_did_to_state()
    {
        hooks.On("go", () => (a: 1, b: 1, c: 1));
        hooks.On("inner", (out int c) => { c = 3; });
        hooks.On("inner", (int c) => seen.Add(c));
        hooks.On("go", () =>
        {
            hooks.State["a"] = 2;
            hooks.State.Remove("b");
            hooks.Run("inner");
        });
        hooks.On("go", (int a, int c, int b = -1) => seen.AddRange(a, b, c));
        hooks.On("go", () => hooks.State.Clear());
        hooks.On("go", (int a = -2) => seen.Add(a));
        hooks.Run("go");
        Assert.Equal([3, 2, -1, 3, -2], seen);
    }

    [Fact]
    public void One_event_binds_to_each_place_that_runs_it()
    {
        hooks.On("go", (object value) => seen.Add(value));
        Number(1);
        Text("ignored", "two");
        Number(3);
        Assert.Equal([1, "two", 3], seen);

        void Number(int value) => hooks.Run("go");
        void Text(string other, string value) => hooks.Run("go");
    }

    [Fact]
    public void A_name_that_cannot_be_bound_throws_before_any_hook_starts()
    {
        hooks.State["budget"] = 1;
        hooks.Around("go", (Action next) => seen.Add("wrapper"));
        hooks.On("go", () => seen.Add("first"));
        hooks.On("go", Misspelt);

        var message = Assert.Throws<MagicException>(() => Go(price: 1, quantity: 2)).Message;

        Assert.Empty(seen);
        Assert.All(["Misspelt", "'prise'", "'price'", "quantity", "budget", "BindingTests.cs"], part => Assert.Contains(part, message));

        void Go(int price, int quantity) => hooks.Run("go");
        static void Misspelt(int prise) => Assert.Fail();
    }

    [Fact]
    public void A_result_of_a_later_hook_does_not_bind_an_earlier_one()
    {
        hooks.On("go", (int late) => seen.Add(late));
        hooks.On("go", (out int late) => { late = 1; });
        Assert.Contains("'late'", Assert.Throws<MagicException>(() => hooks.Run("go")).Message);
        Assert.Empty(hooks.State);
    }

    [Theory]
    [InlineData("variable")]
    [InlineData("state")]
    [InlineData("result")]
    [InlineData("read-only")]
    public void A_value_that_does_not_fit_throws_before_any_hook_starts(string name)
    {
        hooks.State["kept"] = "text";
        hooks.On(name, () => seen.Add("first"));
        hooks.On("variable", (string item) => { });
        hooks.On("state", (int kept) => { });
        hooks.On("result", (out string given) => { given = ""; });
        hooks.On("result", (int given) => { });
        hooks.On("read-only", (ref int item) => { });

        Assert.Throws<MagicException>(() =>
        {
            foreach (var item in new[] { 1 })
            {
                hooks.Run(name);
            }
        });
        Assert.Empty(seen);
    }

    [Fact]
    public void A_hooks_exception_passes_through_and_earlier_writes_are_kept()
    {
        hooks.On("go", (ref int first) => { first = 1; });
        hooks.On("go", Explode);
        hooks.On("go", () => seen.Add("last"));
        var (first, second) = (0, 0);
        try
        {
            hooks.Run("go");
            Assert.Fail();
        }
        catch (FormatException exception)
        {
            Assert.Contains(nameof(Explode), exception.StackTrace);
        }

        Assert.Equal((1, 2), (first, second));
        Assert.Empty(seen);
    }

    [Fact]
    public void A_lambda_passed_to_On_runs_through_a_generated_thunk()
    {
        hooks.On("go", (sbyte only, Guid here) => seen.AddRange(new System.Diagnostics.StackTrace().GetFrames().Select(frame => frame.GetMethod())));
        Go(1, Guid.Empty);

        // Emitted code belongs to no type, and reflection would show as System.Reflection.
        var between = seen.Cast<System.Reflection.MethodBase>().TakeWhile(method => !method.Name.Contains("g__Go")).ToList();
        Assert.NotEmpty(between);
        Assert.All(between, method => Assert.StartsWith("MagicFrames", method.DeclaringType?.Assembly.GetName().Name));

        void Go(sbyte only, Guid here) => hooks.Run("go");
    }

    [Fact]
    public void A_run_allocates_nothing()
    {
        hooks.On("go", (int i, ref long sum) => { sum += i; });
        var (sum, before) = (0L, 0L);
        for (var i = 0; i < 1000; i++)
        {
            before = i == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            hooks.Run("go");
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 990);
        Assert.Equal(499_500, sum);
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void Explode(ref int second)
    {
        second = 2;
        throw new FormatException();
    }
}
