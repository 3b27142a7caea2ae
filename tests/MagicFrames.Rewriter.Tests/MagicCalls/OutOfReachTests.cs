namespace MagicFrames.Rewriter.Tests;

/// <summary>A name that the caller's code could use, but its frame cannot, is never taken to be absent.</summary>
public class OutOfReachTests
{
    /// <summary>
    /// Binds 'rate' by every route that is decided at run time. Prints "absent" if each took the name to be absent,
    /// the reason if each refused for the same one, and otherwise what each did.
    /// </summary>
    private const string Routes = """
        static class Routes
        {
            static bool ran;

            public static void TryAll(Frame caller = default)
            {
                var outcomes = new[]
                {
                    Call((int rate = 1) => { ran = true; }),
                    Call((out int rate) => { rate = 1; ran = true; }),
                    Call(() => (rate: 1, other: ran = true)),
                    Call(() => new { rate = 1, other = ran = true }),
                    Call(object () => new { rate = 1 }),
                    Call(() => new Dictionary<string, int> { ["rate"] = 1 }),
                    Hook((int rate = 1) => { }),
                    Hook((ref int rate) => { }),
                    Hook(() => (rate: 1, other: 2)),
                    Hook(() => new { rate = 1 }),
                    Hook(async () => (rate: await Task.FromResult(1), other: 2)),
                    Hook((Action next, int rate = 1) => next(), isWrapper: true),
                    Outcome(() => Magic.Call<int>((Delegate)((int rate = 1) => rate), caller)),
                    Outcome(() => Magic.Unpack([new("rate", 1)], caller)),
                    Outcome(() => Magic.Unpack([new("rate", 1)], caller.Snapshot())),
                    Outcome(() => Template.Fill("$rate", missing: "?", caller: caller)),
                    caller.Unreachable.SingleOrDefault(each => each.Name == "rate").Reason is { } reason
                        ? reason + "."
                        : "absent",
                };
                Print(string.Join("\n", outcomes.Distinct()));

                string Call(Delegate function) => Outcome(() => Magic.Call(function, caller));

                string Hook(Delegate hook, bool isWrapper = false)
                {
                    var hooks = new Hooks { State = { ["rate"] = 2 } };
                    hooks.On("e", () => { ran = true; });
                    _ = isWrapper ? hooks.Around("e", hook) : hooks.On("e", hook);
                    return Outcome(() => hooks.RunAsync("e", caller).GetAwaiter().GetResult());
                }
            }

            static string Outcome(Action route)
            {
                ran = false;
                try { route(); return "absent"; }
                catch (MagicException e) { return ran ? "refused too late" : e.Message.Split(" is ", 2)[1]; }
            }
        }
        """;

    /// <summary>Programs in which the code at HERE could use 'rate', each with words of the reason.</summary>
    public static TheoryData<string, string> OutOfReach => new()
    {
        { "var rate = 5; F(); void F() { HERE; }", "even if only as '_ = rate;'" },
        { "F(5); static void F(int rate) { Action a = () => { HERE; }; a(); }", "outer variable" },
        { "new C().F(5); class C { static int rate; public void F(int rate) { G(); void G() { HERE; } } }", "outer" },
        { "int rate; HERE;", "not definitely assigned" },
        { "Span<int> rate = []; HERE;", "ref struct" },
        { "new C().F(); class C { int rate; public void F() { G(); void G() { HERE; } } }", "capture 'this'" },
        { "new C(5).F(); class C(int rate) { int R => rate; public void F() { G(); void G() { HERE; } } }", "'this'" },
        { "new C(5).F(); class C(int rate) { int start = rate; public void F() { HERE; } }", "primary constructor" },
        { "new S(5).F(); struct S(int rate) { int start = rate; public void F() { HERE; } }", "primary constructor" },
        { "new C().F(); class C { int rate => 5; public void F() { HERE; } }", "property with code" },
        { "new S().F(); struct S { int rate { get; set => field = 1; } public void F() { HERE; } }", "with code" },
        { "new D().F(); class C { protected int rate => 5; } class D : C { public void F() { HERE; } }", "with code" },
        { "C.D.F(); class C { static int rate => 5; public class D { public static void F() { HERE; } } }", "code" },
        { "((I)new C(0)).F(); interface I { int rate { get; } void F() { HERE; } } record C(int rate) : I;", "code" },
        { "new C().F(); class C { event Action? rate; public void F() { HERE; } }", "an event" },
        { "new R().F(); ref struct R { ref int rate; public void F() { HERE; } }", "a ref field" },
        { "using static Settings; HERE; static class Settings { public static int rate = 5; }", "using static" },
    };

    /// <summary>Programs that have a 'rate' which the code at HERE could not use.</summary>
    public static TheoryData<string> Unusable =>
    [
        "var rate = 5; F(); static void F() { HERE; }",
        "var rate = 5; Action a = static () => { G(); void G() { HERE; } }; a();",
        "Action a = () => { HERE; }; a(); var rate = 5;",
        "{ var rate = 5; } { HERE; }",
        "var n = 5; F(ref n); static void F(ref int rate) { G(); void G() { HERE; } }",
        "Span<int> rate = []; F(); void F() { HERE; }",
        "C.F(); class C { int rate; public static void F() { HERE; } }",
        "C.F(); class C { int rate => 5; public static void F() { HERE; } }",
        "C.F(); class C(int rate) { public static void F() { HERE; } }",
        "new C(); class C(int rate) { public C() : this(5) { HERE; } }",
        "new S().F(); struct S { int rate; public void F() { G(); void G() { HERE; } } }",
        "new D().F(); class C { int rate => 5; } class D : C { public void F() { HERE; } }",
        "new C.D().F(); class C { int rate => 5; public class D { public void F() { HERE; } } }",
    ];

    [Theory]
    [MemberData(nameof(OutOfReach))]
    [InlineData("const int rate = 5; F(); static void F() { HERE; }", "outer variable")]
    [InlineData(
        "new D().F(); class C { public virtual int rate { get; set; } public void F() { HERE; } } "
            + "class D : C { public override int rate { set { } } }",
        "property with code")]
    public void Every_route_at_run_time_refuses_before_anything_runs(string program, string reason)
    {
        var outcome = Assert.Single(TryAllRoutes(program));

        Assert.Contains(reason, outcome);
        Assert.DoesNotContain("\n", outcome);
    }

    [Theory]
    [MemberData(nameof(OutOfReach))]
    public void A_known_function_is_refused_by_the_build(string program, string reason)
    {
        // A known call can give an unassigned variable its first value.
        var isUnassigned = program.StartsWith("int rate;", StringComparison.Ordinal);
        var results = "Magic.Call((out int rate) => { rate = 1; }); Magic.Call(() => new { rate = 1 })";
        var errors = new Sandbox(program.Replace("HERE", $"Magic.Call((int rate = 1) => 0); {results}")).Diagnostics;

        Assert.Equal(isUnassigned ? ["MF0004"] : ["MF0004", "MF0003", "MF0003"], errors.Select(error => error.Id));
        Assert.All(errors, error => Assert.Contains(reason, error.ToString()));
    }

    [Theory]
    [MemberData(nameof(Unusable))]
    public void A_name_that_the_code_could_not_use_is_absent(string program)
    {
        const string Known = "; Magic.Call((int rate = 1) => Print(rate))";

        Assert.Equal(["absent", "1"], TryAllRoutes(program.Replace("HERE", "HERE" + Known)));
    }

    [Fact]
    public void What_the_message_says_to_write_works() => Sandbox.Prints("""
        var hooks = new Hooks();
        hooks.On("e", (int rate = 1) => new { rate = rate * 2 });
        var rate = 5;
        Step();
        Print(rate);
        new Owner(7).Run(hooks);
        new Computed().Run(hooks);
        void Step() { _ = rate; hooks.Run("e"); }

        class Owner(int rate)
        {
            public void Run(Hooks hooks)
            {
                Action step = () => { _ = rate; hooks.Run("e"); };
                step();
                Print(rate);
            }
        }

        class Computed
        {
            int rate { get => field + 3; set; }
            public void Run(Hooks hooks) { var rate = this.rate; hooks.Run("e"); Print(rate); }
        }
        """, "10", "14", "6");

    [Fact]
    public void A_virtual_property_is_reached_where_its_override_keeps_it() => Sandbox.Prints("""
        Base<int>[] all = [new(), new Plain(), new Auto(), new Hiding(), new Coded(), new Mended()];
        foreach (var each in all) each.Run();

        class Base<T>
        {
            protected virtual string Name { get; set; } = "base";
            public void Run()
            {
                var hooks = new Hooks();
                hooks.On("e", (ref string Name) => { Name += "!"; });
                try { hooks.Run("e"); Print($"{Name} {Found()}"); }
                catch (MagicException) { Print($"refused {Found()}"); }
            }
            static string Found(Frame caller = default) => $"{caller.Find<string>().Count} {caller.Contains("Name")}";
        }
        class Plain : Base<int>;
        class Auto : Plain { protected override string Name { get; set; } = "auto"; }
        class Hider : Auto { protected new virtual string Name => throw new TimeoutException(); }
        class Hiding : Hider { protected override string Name => throw new TimeoutException(); }
        class Coded : Auto { protected override string Name => throw new TimeoutException(); }
        class Mended : Coded { protected override string Name { get; set; } = "mended"; }
        """, "base! 1 True", "base! 1 True", "auto! 1 True", "auto! 1 True", "refused 0 False", "mended! 1 True");

    [Fact]
    public void Reading_or_setting_by_name_gives_the_reason() => Assert.All(
        new Sandbox("""
            new C().F();
            class C
            {
                int Rate => 5;
                public void F() { Ask("Rate"); try { Put("Rate", 1); } catch (MagicException e) { Print(e.Message); } }
            }
            """).Run(),
        message => Assert.StartsWith("'Rate' at Program.cs:5 C.F is a property with code", message));

    [Fact]
    public void A_frame_lists_what_it_cannot_reach_nearest_first() => Sandbox.Prints("""
        new Owner<string>(1).Run(2L, 3);

        class Owner<T>(int unkept)
        {
            List<T> items = [];
            static int held;
            static int Hidden => 0;
            static int Computed => 0;

            public void Run<U>(long outer, U generic)
            {
                var anonymous = new { };
                Action inner = () => { Span<int> span = []; var Hidden = 1; List(); };
                inner();
            }

            static void List(Frame caller = default)
            {
                Print(string.Join(" ", caller.Unreachable.Select(each => $"{each.Name}:{each.Type?.Name}")));
                Print(caller.Unreachable.Any(each => caller.Contains(each.Name)));
            }
        }
        """, "span: outer:Int64 generic: anonymous: items:List`1 Computed: unkept:Int32 Lines:", "False");

    [Fact]
    public void A_result_that_the_build_declared_outside_does_not_stop_one_inside() => Sandbox.Prints("""
        Magic.Call(Solve);
        Inner();
        Print(first);
        void Inner() { Magic.Call(Solve); Print(second); }
        static (int first, int second, int unread) Solve() => (1, 2, 3);
        """, "2", "1");

    [Fact]
    public void A_result_does_not_stand_in_for_a_default_when_the_run_time_binds() => Sandbox.Refuses(
        "Magic.Call((int n = 5, Frame caller = default) => (n: n + 1, other: 0)); Print(n);", "MF0004");

    [Fact]
    public void The_variables_of_the_razor_generator_are_in_no_frame() => Assert.Equal(
        ["count=1 __mine=2", "There is no '__own' at Page.razor:2 Page.Render. Available: count, __mine."],
        new Sandbox("new Page().Render(0);", otherFiles: """
            #pragma checksum "/project/Page.razor" "{8829d00f-11b8-4213-878b-770e8597ac16}" "00"
            class Page
            {
                int __own;
                public void Render(int __builder)
                {
            #line 1 "/project/Page.razor"
                    int count = 1, __mine = 2;
                    Look(); Ask("__own");
            #line default
                }
            }
            """).Run());

    private static string[] TryAllRoutes(string program) =>
        new Sandbox(program.Replace("HERE", "Routes.TryAll()"), otherFiles: Routes).Run();
}
