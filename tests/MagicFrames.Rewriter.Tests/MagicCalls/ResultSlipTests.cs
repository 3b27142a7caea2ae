namespace MagicFrames.Rewriter.Tests;

/// <summary>What the build does with a known function's result that nearly has a variable's name.</summary>
public class ResultSlipTests
{
    [Theory]
    [InlineData("var stop = false; Magic.Call((out bool Stop) => { Stop = true; });")]
    [InlineData("var stop = false; Magic.Call((bool stop) => (Stop: true, why: 1));")]
    [InlineData("var stop = false; Magic.Call(() => new { Stop = true });")]
    [InlineData("var stop = false; await Magic.CallAsync(async () => (Stop: true, why: 1));")]
    [InlineData("var stop = false; Print(Magic.Call<int>((out bool Stop) => { Stop = true; return 1; }));")]
    [InlineData("var stop = false; void F() { Magic.Call(() => new { Stop = true }); }")]
    [InlineData("class C { bool stop; void F() => Magic.Call(() => new { Stop = true }); }")]
    public void One_that_differs_only_by_case_is_an_error(string source)
    {
        var error = Sandbox.Refuses(source, "MF0013");

        Assert.Contains("error MF0013: Result 'Stop'", error);
        Assert.Contains("Rename it to 'stop'", error);
    }

    [Theory]
    [InlineData("var total = 0; Magic.Call((out int totl) => { totl = 1; });")]
    [InlineData("var total = 0; Magic.Call(() => (totl: 1, count: 2)); Print(count);")]
    [InlineData("Magic.Call(() => new { total = 1 }); Magic.Call(() => new { totl = 2 }); Print(total);")]
    [InlineData("class C { static int total; void F() { Magic.Call(() => new { totl = 1 }); } }")]
    public void One_that_is_never_read_and_close_to_a_variable_is_a_warning(string source)
    {
        var warning = Sandbox.Refuses(source, "MF0014");

        Assert.Contains("warning MF0014: Result 'totl'", warning);
        Assert.Contains("Did you mean the caller's 'total'?", warning);
    }

    [Fact]
    public void One_that_is_plainly_meant_is_left_alone() => Sandbox.Prints("""
        const int Limit = 3;
        int r = 2, total = 0, x0 = 0;
        Magic.Call((int r) => new { R = r * 2 });
        Magic.Call(() => new { totl = 1 });
        _ = totl;
        Magic.Call(() => new { totals = 5 });
        Magic.Call((int totals) => Print(totals));
        Magic.Call(() => (x0: 1, x1: 2, limit: Limit, unrelated: 0));
        Magic.Call(() => new { spare1 = 1 });
        Magic.Call(() => new { spare2 = 1 });
        Print($"{R} {total} {x0}");
        """, "5", "4 0 1");

    [Fact]
    public void An_anonymous_object_gives_results_by_name() => Sandbox.Prints("""
        double wide = 0;
        var kept = 1;
        Magic.Call(() => new { wide = 3, label = "new", @class = 'c' });
        Magic.Call((int kept) => kept > 1 ? new { kept = 9 } : null);
        Print($"{wide / 2} {label.Length} {@class} {kept}");
        await Magic.CallAsync(async () => { await Task.Yield(); return new { kept = 2 }; });
        Print(kept);
        Magic.Call(AsObject);
        Print(kept);
        static object AsObject(int kept) => new { kept = kept * 10, unknown = 0 };
        """, "1.5 3 c 1", "2", "20");

    [Fact]
    public void A_variable_of_a_dictionary_parameters_name_and_type_comes_before_the_context() => Sandbox.Prints("""
        var logs = new Dictionary<string, object?> { ["loss"] = 1 };
        var other = 2;
        Magic.Call((Dictionary<string, object?> logs) => logs.Add("accuracy", 2));
        Print(string.Join(" ", logs.Keys));
        Magic.Call((Dictionary<string, object?> other) => Print(string.Join(" ", other.Keys)));
        Inner(3);
        void Inner(int own) => Magic.Call((Dictionary<string, object?> other) => Print(string.Join(" ", other.Keys)));
        """, "loss accuracy", "args logs other", "own");

    [Fact]
    public void A_dictionary_that_is_out_of_reach_is_not_replaced_by_the_context() => Sandbox.Refuses("""
        var logs = new Dictionary<string, object?>();
        void Inner() => Magic.Call((Dictionary<string, object?> logs) => logs.Clear());
        """, "MF0004");

    [Fact]
    public void A_ref_parameter_is_an_auto_propertys_own_field() => Sandbox.Prints("""
        new Owner<int>().Run();
        Shared.Run();
        class Owner<T>
        {
            public int Count { get; set; }
            public void Run()
            {
                Magic.Call((ref int Count) => { Count++; this.Count += 10; Count++; });
                try { Magic.Call((ref int Count) => { Count++; throw new TimeoutException(); }); }
                catch (TimeoutException) { Print(Count); }
            }
        }
        static class Shared
        {
            static int Count { get; set; }
            public static void Run() { Magic.Call((ref int Count) => { Count++; Print(Shared.Count); }); }
        }
        """, "13", "1");
}
