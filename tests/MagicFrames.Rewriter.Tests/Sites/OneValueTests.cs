namespace MagicFrames.Rewriter.Tests;

/// <summary>A closure, the callee and every hook see each other's writes at once.</summary>
public class OneValueTests
{
    /// <summary>Runs a closure that adds 1, adds 10 through the frame, and runs the closure again: 12 in all.</summary>
    private const string Mix = """

        static class M
        {
            public static int Mix(string name, Action addOne, Frame caller = default)
            {
                addOne();
                caller.Set(name, caller.Get<int>(name) + 10);
                addOne();
                return caller.Get<int>(name);
            }
        }
        """;

    [Fact]
    public void A_captured_variable_has_one_value_wherever_it_is_declared() => Sandbox.Prints("""
        var local = 0;
        Print($"{M.Mix("local", () => local++)} {local}");
        Parameter(100);
        Generic("text");
        for (var i = 0; i < 20; i++) Print(M.Mix("i", () => i++));
        foreach (var start in new[] { 0, 100 }) { var inner = start; M.Mix("inner", () => inner++); Print(inner); }
        if (int.TryParse("200", out var parsed)) Print(M.Mix("parsed", () => parsed++));
        Print(Iterator().Last());
        await Async();
        new Box { Value = 300 }.ToString();

        static void Parameter(int given) { M.Mix("given", () => given++); Print(given); }
        static void Generic<T>(T item) { var n = 0; Action keep = () => item = item; M.Mix("n", () => n++); Print($"{n} {item}"); }
        static IEnumerable<int> Iterator() { var n = 0; yield return n; M.Mix("n", () => n++); yield return n; }
        static async Task Async() { var n = 0; await Task.Yield(); M.Mix("n", () => n++); await Task.Yield(); Print(n); }
        class Box { public int Value { set => Print(M.Mix("value", () => value++)); } }
        """ + Mix, "12 12", "112", "12 text", "12", "25", "12", "112", "212", "12", "12", "312");

    [Fact]
    public void Every_kind_of_closure_shares_the_value() => Sandbox.Prints("""
        var byQuery = 0;
        var query = from step in new[] { 1 } select byQuery += step;
        Print(M.Mix("byQuery", () => query.ToList()));

        var byGroup = 0;
        void AddOne() => byGroup++;
        Print(M.Mix("byGroup", AddOne));

        var indirect = 0;
        void Inner() => indirect++;
        void Outer() => Inner();
        Print(M.Mix("indirect", () => Outer()));

        var byIterator = 0;
        IEnumerable<int> Steps() { while (true) yield return byIterator++; }
        var steps = Steps().GetEnumerator();
        Print(M.Mix("byIterator", () => steps.MoveNext()));

        var outer = 0;
        Action addOne = () => outer++;
        Func<int> inLambda = () => M.Mix("outer", addOne) + outer;
        int InLocalFunction() => M.Mix("outer", addOne) + outer;
        Print($"{inLambda()} {InLocalFunction()} {(from x in new[] { 0 } select M.Mix("outer", addOne) + outer).Single()}");
        """ + Mix, "12", "12", "12", "12", "24 48 72");

    [Fact]
    public void A_local_function_that_takes_the_frame_shares_what_it_captures() => Sandbox.Prints("""
        var count = 0;
        void AddOne() => count++;
        void Bump(Frame caller = default) { AddOne(); caller.Set("count", caller.Get<int>("count") + 10); AddOne(); }
        Bump();
        Magic.Call(Bump);
        Print(count);
        Shared();

        [Inspectable]
        static void Shared()
        {
            var seen = 1;
            [Inspectable(false)] void Change() { seen = 2; Print(Frame.Stack[0]["seen"]); }
            Change();
        }
        """, "24", "2");

    [Fact]
    public void Types_without_a_name_and_structs_are_reached_too() => Sandbox.Prints("""
        var point = new { X = 1 };
        dynamic loose = 1;
        (int Low, int High) range = (0, 0);
        Show(() => { point = new { X = 2 }; loose = "two"; range.High = 2; });
        static void Show(Action change, Frame caller = default) { change(); Print(Describe(caller)); }
        """, "point={ X = 2 } loose=two range=(0, 2)");

    [Fact]
    public void A_primary_constructors_parameter_has_one_value() => Sandbox.Prints("""
        new Counter<string>("name", 0).Run();
        Print(new Early(0).Result);

        class Base { public long Before = 1; }
        class Counter<T>(T name, int count) : Base
        {
            void AddOne() => count++;
            public void Run()
            {
                Print($"{M.Mix("count", AddOne)} {count} {name} {Before}");
                Func<int> inLambda = () => M.Mix("count", () => count++);
                Print(inLambda());
            }
        }
        class Early(int seed) { public int Result = M.Mix("seed", () => seed++); }
        """ + Mix, "12 12 name 1", "24", "12");

    [Fact]
    public void An_awaited_call_sees_a_closure_that_runs_meanwhile() => Sandbox.Prints("""
        var progress = 0;
        await Watch(() => Task.Run(() => progress += 1));
        Print(progress);
        static async Task Watch(Func<Task> work, Frame caller = default)
        {
            await work();
            await Task.Run(() => caller.Set("progress", caller.Get<int>("progress") + 10));
            await work();
        }
        """, "12");

    [Fact]
    public void Hooks_that_capture_and_hooks_that_name_agree_on_every_run() => Sandbox.Prints("""
        var hooks = new Hooks();
        var (rate, stop) = (80, false);
        hooks.Around("epoch", (ref int rate, Action next) => { rate += 2; next(); Print($"wrapped {rate}"); });
        hooks.On("epoch", (ref int rate) => { rate /= 2; });
        hooks.On("epoch", () => { rate--; stop = rate < 20; });
        hooks.On("epoch", (bool stop) => (stop: stop, unused: 0));
        Action run = () => { while (!stop && rate > 0) hooks.Run("epoch"); };
        run();
        """, "wrapped 40", "wrapped 20", "wrapped 10");

    [Fact]
    public void Unpack_writes_at_once_and_an_ended_frame_writes_nothing() => Sandbox.Prints("""
        var n = 1;
        var kept = Keep(() => Print(n));
        try { kept.Set("n", 3); } catch (MagicException e) { Print(e.Message.Contains("has ended")); }
        try { kept.Get<int>("n"); } catch (MagicException e) { Print(e.Message.Contains("has ended")); }
        Print(n);
        static Frame Keep(Action show, Frame caller = default)
        {
            Magic.Unpack(new Dictionary<string, object?> { ["n"] = 2 }, caller);
            show();
            return caller;
        }
        """, "2", "True", "True", "2");

    [Theory]
    [InlineData("hooks.On(\"e\", Check);")]
    [InlineData("Delegate unseen = Check; hooks.On(\"e\", unseen);")]
    public void A_ref_parameter_is_the_variable_itself(string register) => Sandbox.Prints($$"""
        new Owner<string>(0).Run();
        Statics.Run();

        class Base { protected int Inherited { get; set; } }
        class Owner<T>(int kept) : Base
        {
            int field;
            volatile int flag;
            static int shared;
            int Auto { get; set; }
            public virtual int Virtual { get; set; }
            static int StaticAuto { get; set; }

            public void Run()
            {
                var hooks = new Hooks();
                int captured = 0, plain = 0;
                Func<string> all = () => $"{captured} {kept} {field} {flag} {shared} {Auto} {Virtual} {StaticAuto} {Inherited}";
                void Check(ref int captured, out int kept, ref int field, ref int flag, ref int shared, ref int Auto,
                    ref int Virtual, ref int StaticAuto, ref int Inherited, ref int plain, Frame caller = default)
                {
                    (captured, kept, field, flag, shared, Auto, Virtual, StaticAuto, Inherited, plain) = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
                    Print($"{all()} {caller["plain"]}");
                }

                {{register}}
                hooks.Run("e");
                Print(plain);
            }
        }

        static class Statics
        {
            static int Total { get; set; }
            static void Check(ref int Total) { Total = 1; Print(Statics.Total); }
            public static void Run() { var hooks = new Hooks(); {{register}} hooks.Run("e"); }
        }
        """, "1 2 3 4 5 6 7 8 9 10", "10", "1");

    [Fact]
    public void Threads_lose_no_update_to_a_ref_parameter() => Sandbox.Prints("""
        var hooks = new Hooks();
        var gate = new object();
        var captured = 0;
        hooks.On("add", (ref int captured, ref int Field) =>
        {
            System.Threading.Interlocked.Increment(ref captured);
            lock (gate) { var before = Field; System.Threading.Thread.Yield(); Field = before + 1; }
        });
        Parallel.For(0, 2000, _ => { if (captured >= 0) hooks.Run("add"); });
        Print($"{captured} {Field}");
        Plain();

        static void Plain()
        {
            var hooks = new Hooks();
            var total = 0;
            hooks.On("add", (ref int total) => { System.Threading.Interlocked.Increment(ref total); });
            Spread(hooks);
            Print(total);
        }

        static void Spread(Hooks hooks, Frame caller = default) => Parallel.For(0, 2000, _ => hooks.Run("add", caller));
        partial class Program { static int Field; }
        """, "2000 2000", "2000");

    [Fact]
    public void A_filter_sees_what_a_hook_wrote_before_it_threw() => Sandbox.Prints("""
        var hooks = new Hooks();
        hooks.On("e", (ref int tries) => { tries += 10; throw new TimeoutException(); });
        var tries = 0;
        for (var run = 0; run < 3; run++)
        {
            try { hooks.Run("e"); } catch (TimeoutException) when (++tries > 0) { Print(tries); }
        }
        """, "11", "22", "33");

    [Fact]
    public void The_build_adds_no_closure_and_a_loop_allocates_once() => Assert.Equal(["0", "0", "0", "0", "0", "0"], new Sandbox("""
        Print(Bytes(OnlyALocalFunction));
        Print(Bytes(NeverCompiled));
        Print(Bytes(new Service(1).Run));
        var hooks = new Hooks();
        hooks.On("e", (ref int n) => { n++; });
        Print(Bytes(() => Loop(hooks, 1000)) - Bytes(() => Loop(hooks, 10)));
        Print(Bytes(() => Steps(hooks, 1000)) - Bytes(() => Steps(hooks, 10)));
        hooks.On("other", (ref int plain) => { plain++; });
        Print(Bytes(() => Unnamed(hooks, run: true)) - Bytes(() => Unnamed(hooks, run: false)));

        static long Bytes(Action action)
        {
            action();
            action();
            var before = GC.GetAllocatedBytesForCurrentThread();
            action();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        static void OnlyALocalFunction() { var n = 0; void Add() => n++; Add(); Magic.Call(Add); Put("n", 5); }
        static void NeverCompiled()
        {
            var n = 0;
            Func<string> name = () => nameof(n);
            System.Diagnostics.Debug.Assert(new[] { 0 }.All(each => each == n));
            Put("n", 5);
        }

        static void Loop(Hooks hooks, int runs) { var n = 0; Func<int> read = () => n; while (read() < runs) hooks.Run("e"); }
        static void Steps(Hooks hooks, int runs)
        {
            var n = 0;
            Func<int> read = () => n;
            int Step() { hooks.Run("e"); return n; }
            while (Step() < runs) { }
        }

        static void Unnamed(Hooks hooks, bool run) { int n = 0, plain = 0; Func<int> read = () => n; if (run) hooks.Run("other"); }
        class Service(int size) { public void Run() => Put("size", size + 1); }
        """).Run());
}
