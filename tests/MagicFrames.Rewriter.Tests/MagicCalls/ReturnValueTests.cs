namespace MagicFrames.Rewriter.Tests;

/// <summary><c>Magic.Call&lt;T&gt;</c>, for known functions and for those that are bound at run time.</summary>
public class ReturnValueTests
{
    [Fact]
    public void A_known_function_is_called_directly_and_allocates_nothing()
    {
        var sandbox = new Sandbox("""
            Sum(1);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var sum = Sum(100);
            Print(GC.GetAllocatedBytesForCurrentThread() == before ? "0 B" : "allocated");
            Print(sum);
            static double Sum(int count)
            {
                var sum = 0.0;
                for (var i = 0; i < count; i++) sum += Magic.Call<double>(Twice);
                return sum;
            }
            static int Twice(int i) => i * 2;
            """);

        Assert.Equal(["0 B", "9900"], sandbox.Run());
        Assert.DoesNotContain("Calls.Open", sandbox.Files[0].Rewritten);
    }

    [Fact]
    public void It_can_stand_wherever_a_value_can() => Sandbox.Prints("""
        var n = 3;
        Print($"{Magic.Call<long>((int n) => n * 2):000} {Magic.Call<string>((int n) => $"<{n}>").Length}");
        Magic.Call<int>((ref int n) => n++);
        Print(n > 9 ? 0 : Magic.Call<int?>((int n) => n) ?? -1);
        Print(string.Join(",", from item in new[] { 1, 2 } select Magic.Call<int>((int item) => -item)));
        Print(Holder.Initial + Same("text") + Magic.Call<int>((int n) => (dynamic)n));
        Func<int, int> lambda = item => Magic.Call<int>((int item) => item + 1);
        Print(lambda(1));
        static T Same<T>(T item) => Magic.Call<T>((T item) => item);
        class Holder { const int Seed = 4; public static int Initial = Magic.Call<int>((int Seed) => Seed * 2); }
        """, "006 3", "4", "-1,-2", "8text4", "2");

    [Fact]
    public void Ref_and_out_parameters_still_give_results() => Sandbox.Prints("""
        var text = "12";
        long wide = 0;
        if (Magic.Call<bool>(Parse)) Print(number + 1);
        Print(Magic.Call<int>((out int wide) => wide = 7) + wide);
        var left = 2;
        while (Magic.Call<bool>((ref int left, out string label) => { label = $"#{left}"; return left-- > 0; }))
            Print(label);
        Print(new Counter().Next());
        static bool Parse(string text, out int number) => int.TryParse(text, out number);
        struct Counter
        {
            int Count { get; set; }
            public int Next() => Magic.Call<int>((ref int Count) => ++Count) + Count;
        }
        """, "13", "14", "#2", "#1", "2");

    [Theory]
    [InlineData("")]
    [InlineData("(Delegate)")]
    public void The_value_comes_whole_and_sets_no_variable(string cast) => Sandbox.Prints($$"""
        var n = 1;
        for (var i = 0; i < 2; i++)
        {
            Print(Magic.Call<(int, int)>({{cast}}((int n) => (n: n + 1, N: 5))));
            Print(Magic.Call<object>({{cast}}(() => new { n = 7 })));
            Print(Magic.Call<IDictionary<string, int>>({{cast}}(() => new Dictionary<string, int> { ["n"] = 8 }))["n"]);
        }
        Print(n);
        """, "(2, 5)", "{ n = 7 }", "8", "(2, 5)", "{ n = 7 }", "8", "1");

    [Theory]
    [InlineData("")]
    [InlineData("(Delegate)")]
    public void CallAsync_gives_the_result_of_the_task(string cast) => Sandbox.Prints($$"""
        var n = 2;
        Print(await Magic.CallAsync<double>({{cast}}(async (int n) => { await Task.Yield(); return n * 2; })) / 8);
        Print(await Magic.CallAsync<int>({{cast}}((int n) => new ValueTask<int>(n))).ConfigureAwait(false));
        Print(await Magic.CallAsync<int>({{cast}}((ref int n) => n++)));
        var pending = Magic.CallAsync<string>({{cast}}(async (int n) => { await Task.Yield(); return $"{n}!"; }));
        Print(await pending);
        """, "0.5", "2", "2", "3!");

    [Fact]
    public void The_function_can_take_its_caller() => Sandbox.Prints("""
        var n = 1;
        Print(Magic.Call<int>((Frame caller = default) => { caller.Set("n", 5); return 10; }) + n);
        Print(Magic.Call<int>((Dictionary<string, object?> all) => all.Count));
        Print(Magic.Call<int>((CallSiteInfo site = default) => site.Line));
        Shared(6);
        [Inspectable]
        static void Shared(int own) => Print(Magic.Call<int>(() => Frame.Stack[0].Get<int>("own")));
        """, "15", "2", "4", "6");

    [Fact]
    public void An_exception_shows_what_the_call_wrote_earlier_in_its_statement() => Sandbox.Prints("""
        try { Divide(); } catch (DivideByZeroException e) { Print(Describe(e.GetFrames()[0])); }
        [CaptureLocals]
        static void Divide()
        {
            for (var n = 3; ; ) _ = 1 / Magic.Call<int>((ref int n) => --n);
        }
        """, "n=0");

    [Theory]
    [InlineData("Magic.Call<int>(() => 1.5);", "MF0016", "asks for int, but the lambda returns double")]
    [InlineData("Magic.Call<int>(() => { });", "MF0016", "returns nothing")]
    [InlineData("await Magic.CallAsync<int>(async () => await Task.Yield());", "MF0016", "returns nothing")]
    [InlineData("Magic.Call<int>(async () => 1);", "MF0006", "CallAsync")]
    [InlineData("_ = args.Any() && Magic.Call<bool>((out int n) => (n = 1) > 0); Print(n);", "MF0003", "may not make")]
    public void A_mistake_is_a_build_error(string source, string id, string words) =>
        Assert.Contains(words, Sandbox.Refuses(source, id));

    [Fact]
    public void At_run_time_a_wrong_type_is_refused_as_early_as_it_can_be() => Sandbox.Prints("""
        Delegate[] functions = [() => { Print("ran"); }, () => { Print("ran"); return 1.5; }, object () => "text"];
        foreach (var function in functions)
        {
            try { Magic.Call<int>(function); }
            catch (MagicException e) { Print(e.Message.Split("Main ")[1].Split(',')[0]); }
        }
        """, "returns nothing", "returns double", "returned string");
}
