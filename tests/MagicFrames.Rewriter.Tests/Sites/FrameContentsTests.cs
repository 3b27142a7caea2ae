namespace MagicFrames.Rewriter.Tests;

public class FrameContentsTests
{
    [Fact]
    public void Parameters_come_first_then_the_locals_in_scope_and_assigned() => Sandbox.Prints("""
        Method(1, out _);
        static void Method(int given, out int result)
        {
            int maybe, surely;
            if (given > 0) maybe = 1;
            if (given > 0) surely = 2; else surely = 3;
            { var gone = 0; }
            const int Limit = 9;
            Look();
            result = 4;
            var later = Look();
        }
        """, "given=1 surely=2 Limit=9", "given=1 result=4 surely=2 Limit=9");

    [Fact]
    public void Values_are_taken_after_the_arguments() => Sandbox.Prints("""
        var n = 1;
        int late;
        Take(n++, late = 5, int.TryParse("7", out var parsed), out var own);
        static void Take(int a, int b, bool c, out int d, Frame caller = default) { d = 0; Print(Describe(caller)); }
        """, "n=2 late=5 parsed=7");

    [Fact]
    public void A_call_in_the_middle_of_a_chain_sees_what_the_links_before_it_assigned() => Sandbox.Prints("""
        int before, inArgument;
        before = 1;
        Chain.Start().Show().Take(inArgument = 2, out var given).Show().Show();
        class Chain
        {
            public static Chain Start(Frame caller = default) => new Chain().Show(caller);
            public Chain Take(int n, out int result) { result = 3; return this; }
            public Chain Show(Frame caller = default) { Print(Describe(caller)); return this; }
        }
        """, "before=1", "before=1", "before=1 inArgument=2 given=3", "before=1 inArgument=2 given=3");

    [Fact]
    public void Pattern_variables_are_held_only_where_they_are_assigned() => Sandbox.Prints("""
        object value = 1;
        if (value is string text) Look(); else Look();
        if (value is not int number) return;
        Look();
        """, "value=1", "value=1 number=1");

    [Fact]
    public void A_local_function_holds_a_captured_variable_only_if_every_use_comes_after_its_assignment() => Sandbox.Prints("""
        int early = 1, late;
        Assign();
        void Assign() { Look(); late = early; Look(); }
        """, "early=1", "early=1 late=1");

    [Fact]
    public void No_capture_is_added_to_a_lambda() => Sandbox.Prints("""
        new Owner().Run(1);
        class Owner
        {
            int field = 2;
            public void Run(int outer)
            {
                Action bare = () => { Ask("outer"); Ask("field"); };
                bare();
                Print(bare.Target!.GetType().GetFields(System.Reflection.BindingFlags.Instance | (System.Reflection.BindingFlags)48).Length);
                Action withThis = () => { field++; Ask("field"); };
                withThis();
            }
        }
        """,
        "'outer' at Program.cs:7 Owner.Run is an outer variable that the calling function does not capture, and the build never adds a capture. Use it in that function, even if only as '_ = outer;'.",
        "'field' at Program.cs:7 Owner.Run is an instance field, and the calling function does not capture 'this'. Use the field in that function, even if only as '_ = field;'.",
        "0", "3");

    [Fact]
    public void No_capture_is_added_to_a_primary_constructor() => Sandbox.Prints("""
        new Owner(1, 2).Run();
        Print(typeof(Owner).GetFields((System.Reflection.BindingFlags)36).Length);
        class Owner(int kept, int dropped)
        {
            readonly int copy = dropped;
            public void Run() { Put("kept", 5); Print(kept); Print(Has("dropped")); Look(); }
            static bool Has(string name, Frame caller = default) => caller.Contains(name);
        }
        """, "5", "False", "", "2");

    [Fact]
    public void Other_names_are_looked_up_in_the_fields_of_the_enclosing_types() => Sandbox.Prints("""
        new Outer.Inner().Run();
        class Base { protected int inherited = 1; private int hidden = 2; public virtual string Name { get; set; } = "auto"; }
        class Outer
        {
            const decimal Rate = 0.5m;
            static string shared = "outer";
            public class Inner : Base
            {
                int shadowed = 3;
                public int Computed => throw new TimeoutException();
                public int Validated { get; set => field = value > 0 ? value : throw new TimeoutException(); }
                public void Run()
                {
                    var shadowed = 4;
                    foreach (var name in "inherited Name Rate shared shadowed".Split()) Ask(name);
                    Print($"{Has("hidden")} {Has("Computed")} {Has("Validated")}");
                    Put("shared", "set"); Put("Name", "named"); Put("inherited", 7);
                    Print($"{shared} {Name} {inherited} {this.shadowed}");
                }
                static bool Has(string name, Frame caller = default) => caller.Contains(name);
            }
        }
        """, "1", "auto", "0.5", "outer", "4", "False False False", "set named 7 3");

    [Theory]
    [InlineData("foreach (var v in new[] { 1 }) Try(2);", "foreach")]
    [InlineData("using (var v = new System.IO.MemoryStream()) Try(null);", "using")]
    [InlineData("const int v = 1; Try(2);", "const")]
    [InlineData("F(1); void F(in int v) => Try(2);", "'in'")]
    [InlineData("var cell = 1; ref readonly var v = ref cell; Try(2);", "ref readonly")]
    [InlineData("Span<int> v = [1]; Try(2);", "ref struct")]
    [InlineData("unsafe { fixed (char* v = \"a\") Try(2); }", "pointer")]
    [InlineData("int v; Try(2);", "not definitely assigned")]
    [InlineData("var v = 1; Try(\"text\");", "is int, and string does not convert")]
    [InlineData("var vv = 1; Try(2);", "Did you mean 'vv'?")]
    public void A_refused_write_gives_the_reason(string caller, string reason)
    {
        var printed = new Sandbox(caller + """
            static void Try(object? value, Frame caller = default)
            {
                try { caller["v"] = value; } catch (MagicException e) { Print(e.Message); }
            }
            """).Run();

        Assert.Contains(reason, Assert.Single(printed));
        Assert.Contains("Program.cs:1", printed[0]);
    }

    [Fact]
    public void Ref_variables_write_through_and_may_be_null() => Sandbox.Prints("""
        var cell = 1;
        Method(ref cell);
        Print(cell);
        static void Method(ref int given)
        {
            ref var nothing = ref System.Runtime.CompilerServices.Unsafe.NullRef<int>();
            Put("given", 2);
            Look();
        }
        """, "given=2 nothing=0", "2");

    [Fact]
    public void Dynamic_anonymous_and_keyword_named_variables_are_held() => Sandbox.Prints("""
        dynamic loose = 1;
        var point = new { X = 1 };
        var @class = "k";
        Put("loose", (object)"text");
        Put("point", new { X = 2 });
        Put("class", "j");
        Print($"{loose.Length} {point.X} {@class}");
        """, "4 2 j");

    [Fact]
    public void A_hundred_variables_are_all_held_and_written_back()
    {
        var declarations = string.Concat(Enumerable.Range(0, 100).Select(i => $"var v{i} = {i};"));

        Sandbox.Prints(declarations + """Put("v99", 1); Put("v64", 2); Put("v3", 3); Print($"{v99} {v64} {v3} {v98}"); Ask("v77");""", "1 2 3 98", "77");
    }

    [Fact]
    public void A_method_past_the_limit_is_refused_with_the_limit()
    {
        var source = string.Concat(Enumerable.Range(0, 1000).Select(i => $"var v{i} = {i}; Look();\n"));

        Assert.Contains("20000", Sandbox.Refuses(source, "MF0009"));
    }

    [Fact]
    public void An_expression_of_ten_thousand_terms_is_rewritten() =>
        Sandbox.Prints($"""var n = 1; Print(Put("n", 2){string.Concat(Enumerable.Repeat(" + n", 10_000))});""", "20002");

    [Fact]
    public void An_indexers_setter_sees_what_the_assigned_value_did() => Sandbox.Prints("""
        var (cells, x) = (new Cells(), 0);
        cells[0] = x++;
        Print(x);
        cells[0] += (byte)(x += 100);
        Print(x);
        class Cells
        {
            public int this[int index, Frame caller = default]
            {
                get { caller.Set("x", caller.Get<int>("x") + 1000); return 0; }
                set => caller.Set("x", caller.Get<int>("x") + 10);
            }
        }
        """, "11", "1121");

    [Fact]
    public void A_ref_local_that_cannot_outlive_an_await_says_so_and_a_named_constant_is_held() => Assert.Collection(
        new Sandbox("""
            const int Limit = 3;
            var cells = new int[1];
            ref var cell = ref cells[0];
            await Task.Yield();
            Ask("cell");
            new Action(() => { _ = Limit; Ask("Limit"); })();
            """).Run(),
        line => Assert.Contains("a ref local with an await", line),
        line => Assert.Equal("3", line));

    [Fact]
    public void A_call_whose_task_is_awaited_as_a_branch_lasts_until_it_completes() => Sandbox.Prints("""
        var (n, hooks) = (0, (Hooks?)new Hooks());
        hooks!.On("step", async (int n) => { await Task.Yield(); return (n: n + 1, spare: 0); });
        await (hooks?.RunAsync("step") ?? Task.FromResult(0));
        await (n > 0 ? hooks!.RunAsync("step") : hooks!.RunAsync("other")).ConfigureAwait(false);
        await (n switch { 2 => hooks.RunAsync("step"), _ => Task.CompletedTask });
        Print(n);
        """, "3");
}
