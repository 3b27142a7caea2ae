using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

public class CaptureTests
{
    private const string Helpers = """

        partial class Program
        {
            static int Fail() => throw new TimeoutException();
            static void Report(Exception e) { foreach (var f in e.GetFrames().Where(f => f.Site.Member is not ("Fail" or "Main" or "Catch"))) Print($"{f.Site.Member}:{f.Site.Line} {Describe(f)}".Trim()); }
            static void Catch(Action action) { try { action(); } catch (Exception e) { Report(e); } }
        }
        """;

    [Fact]
    public void Variables_are_as_at_the_throw_before_any_finally() => Captures("""
        Catch(() => Method(1));
        static void Method(int given)
        {
            var sum = 0;
            for (var i = 0; ; i++)
            {
                var twice = i * 2;
                try { sum += i < 2 ? i : Fail(); }
                finally { sum += 100; given = -1; }
                var later = 0;
            }
        }
        """, "Method:8 given=-1 sum=201 i=2 twice=4");

    [Fact]
    public void Changes_made_part_way_through_the_statement_are_seen() => Captures("""
        Catch(Method);
        static void Method()
        {
            int stepped = 0, byReference = 0, inClosure = 0;
            var point = new System.Drawing.Point();
            for (var i = 0; ; )
                Take(stepped++ + i++, ref byReference, () => inClosure = point.X = 3);
        }
        static void Take(int a, ref int b, Action c) { b = 2; c(); Fail(); }
        """, "Take:9 a=0 b=2 c=System.Action", "Method:7 stepped=1 byReference=2 inClosure=3 point={X=3,Y=0} i=1");

    [Fact]
    public void A_handler_in_the_same_method_sees_the_whole_frame_once() => Captures("""
        Catch(Method);
        static void Method()
        {
            var outer = 1;
            try { { var inner = 2; inner++; Fail(); } }
            catch (TimeoutException e) { Report(e); outer = 5; throw; }
        }
        """, "Method:5 outer=1 inner=3", "Method:5 outer=1 inner=3");

    [Fact]
    public void Loop_headers_report_their_own_line() => Captures("""
        Catch(Each);
        Catch(While);
        static void Each()
        {
            var last = 0;
            foreach (var item in new[] { 1, 2 }.Select(Check))
            {
                last = Math.Abs(item);
                continue;
            }
        }
        static void While()
        {
            var n = 0;
            while (Check(n) >= 0)
                n = Math.Abs(n) + 1;
        }
        static int Check(int n) => n < 2 ? n : Fail();
        """, "Check:18 n=2", "Each:6 last=1", "Check:18 n=2", "While:15 n=2");

    [Fact]
    public void Constructors_accessors_lambdas_and_local_functions_are_covered() => Captures("""
        Catch(() => new Thing(1));
        class Thing
        {
            public Thing(int size) => Size = size + 1;
            int Size { set { var outer = value; Func<int, int> lambda = own => Local(own + outer); lambda(3); } }
            static int Local(int n) { return Inner(out _); int Inner(out int result) { result = n; return 1 / (n - 5); } }
        }
        """, "Inner:6 result=5 n=5", "Local:6 n=5", "Size:5 own=3 outer=2", "Size:5 value=2 outer=2 lambda=System.Func`2[System.Int32,System.Int32]", ".ctor:4 size=1");

    [Fact]
    public void Async_methods_are_noted_before_an_awaiting_finally() => Captures("""
        try { await Outer(1); } catch (Exception e) { Report(e); }
        static async Task Outer(int n) { await using (new Later()) await Inner(n + 1); }
        static async Task Inner(int n)
        {
            var kept = n * 2;
            try { await Task.Yield(); Fail(); }
            finally { kept = 0; await Task.Yield(); }
        }
        class Later : IAsyncDisposable { public async ValueTask DisposeAsync() => await Task.Yield(); }
        """, "Inner:6 n=2 kept=4", "Outer:2 n=1");

    [Theory]
    [InlineData("var a = 1; yield return a; var b = a + Fail();", "a=1")]
    [InlineData("for (var i = 0; ; i++) yield return i < 2 ? i : Fail();", "i=2")]
    [InlineData("for (int i = 0, j = 5; i < 1 || Fail() > 0; i++, j--) yield return i;", "i=1 j=4")]
    [InlineData("var n = 0; while (n < 2 || Fail() > 0) { if (n++ == 0) continue; yield return n; }", "n=2")]
    [InlineData("var n = 0; do yield return n++; while (n < 3 || Fail() > 0);", "n=3")]
    [InlineData("var n = 7; if (Fail() > 0) yield return n;", "n=7")]
    [InlineData("var n = 7; if ((object)Fail() is int found) yield return found;", "n=7")]
    [InlineData("var n = 7; while ((object)Fail() is int found) yield return found;", "n=7")]
    [InlineData("var n = 7; switch (Fail()) { case 1: yield return n; break; }", "n=7")]
    [InlineData("var n = 7; using var s = new System.IO.MemoryStream(Fail()); yield return n;", "n=7")]
    [InlineData("var last = 0; foreach (long x in Enumerable.Range(1, 2).Select(Check)) { last = (int)x; yield return last; }", "last=1")]
    [InlineData("foreach (var (k, v) in new Dictionary<int, int> { [1] = 2 }) { yield return k; try { Fail(); } finally { } }", "k=1 v=2")]
    [InlineData("var n = 1; try { yield return n; Fail(); } finally { n = 0; }", "n=1")]
    public void Iterators_are_covered(string body, string variables)
    {
        var printed = Run($"Catch(() => Items().ToList());\nstatic IEnumerable<int> Items() {{ {body} }}\nstatic int Check(int n) => n < 2 ? n : Fail();");

        Assert.Equal($"Items:2 {variables}", printed[^1]);
    }

    [Fact]
    public void Async_iterators_are_covered() => Captures("""
        try { await foreach (var item in Outer()) { } } catch (Exception e) { Report(e); }
        static async IAsyncEnumerable<int> Outer() { var seen = 0; await foreach (var n in Inner().ConfigureAwait(false)) yield return seen += n; }
        static async IAsyncEnumerable<int> Inner() { var n = 4; yield return n; await Task.Yield(); yield return Fail(); }
        """, "Inner:3 n=4", "Outer:2 seen=4");

    [Fact]
    public void An_exception_keeps_its_innermost_hundred_frames() => Assert.Equal(["100 0 99"], Run("""
        try { Down(5000); } catch (Exception e) { Print($"{e.GetFrames().Count} {e.GetFrames()[0]["n"]} {e.GetFrames()[^1]["n"]}"); }
        static int Down(int n) => n == 0 ? 1 / n : Down(n - 1) + 1;
        """));

    [Fact]
    public void Filters_and_finally_blocks_run_in_their_usual_order() => Sandbox.Prints("""
        try { Method(); } catch (TimeoutException) when (Note("filter")) { Print("catch"); }
        static bool Note(string text) { Print(text); return true; }
        static void Method() { try { throw new TimeoutException(); } finally { Print("finally"); } }
        """, "filter", "finally", "catch");

    [Fact]
    public void The_stack_trace_reads_as_before()
    {
        const string Source = """
            try { await Outer(); } catch (TimeoutException e) { Print(e.StackTrace); }
            static async Task Outer() { await Task.CompletedTask; foreach (var n in Items()) { } }
            static IEnumerable<int> Items()
            {
                var given = 1;
                foreach (var n in new List<int> { 1 }.Select(n => Tiny(n + given)))
                    yield return n;
            }
            static int Tiny(int n) => Fail() + n;
            """;

        Assert.Equal(new Sandbox(Source + Helpers, optimize: false).Run(), Run(Source, optimize: false));
    }

    [Theory]
    [InlineData("for (var i = 0; i < items.Length; i++) sum += items[i];", "items= sum=0")]
    [InlineData("items = [1, 2]; for (var i = 0; i < items.Length; i++) { i++; i++; sum += items[i]; }", "items=System.Int32[] sum=0 i=2")]
    [InlineData("items = [1, 2]; for (var i = 0; i < items.Length; i++) { items = i > 0 ? [] : items; sum += items[i]; }", "items=System.Int32[] sum=1 i=1")]
    public void A_counted_loop_is_noted_where_it_can_still_throw(string body, string variables) =>
        Captures($"Catch(() => Method(null));\nstatic void Method(int[] items) {{ var sum = 0;\n{body} }}", $"Method:3 {variables}");

    [Fact]
    public void Attributes_mark_and_exempt_without_the_project_switch() => Assert.Equal(["Marked:5 n=2"], new Sandbox("""
        Catch(() => Work.Marked(2));
        [CaptureLocals]
        static class Work
        {
            public static int Marked(int n) => Hot(n - 2);
            [CaptureLocals(false)] static int Hot(int n) => 1 / n;
        }
        """ + Helpers).Run());

    [Fact]
    public void Closures_allocate_as_much_as_before()
    {
        const string Source = """
            Method(1);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Method(1);
            Print(GC.GetAllocatedBytesForCurrentThread() - before);
            static object Method(int given) { var local = given + 1; return new Func<int>[] { () => given, () => local }; }
            """;

        Assert.Equal(new Sandbox(Source).Run(), Run(Source));
    }

    [Fact]
    public void What_cannot_be_instrumented_is_reported_and_still_runs()
    {
        var locals = string.Concat(Enumerable.Range(0, 300).Select(i => $"var v{i} = {i};"));
        var sandbox = new Sandbox($"{locals} Print(v299);", new RewriteOptions(CaptureLocals: true));

        Assert.Contains("info MF0011", Assert.Single(sandbox.Diagnostics).ToString());
        Assert.Equal(["299"], sandbox.Run());
        Assert.Contains("more than 256 locals", Sandbox.Refuses($"[CaptureLocals] static void F() {{ {locals} Print(v299); }}", "MF0010"));
    }

    [Theory]
    [InlineData("int a = 1, b = a - 1, c = a / b;", "2 o=3 a=1 b=0")]
    [InlineData("var r = o switch {\n string => 0,\n int n => Fail(),\n _ => 1 };", "4 o=3 n=3")]
    [InlineData("var r = int.TryParse(\"4\", out var n) ?\n Fail() : 0;", "2 o=3 n=4")]
    [InlineData("var r = o switch {\n int n when Fail() > n => 1, _ => 0 };", "3 o=3 n=3")]
    [InlineData("Print(1 + Math.Abs(o is int n ? Fail() : 0));", "2 o=3 n=3")]
    [InlineData("Print(\n o switch { int n => Math.Abs(n), _ => 0 }\n + Fail());", "2 o=3 n=3")]
    [InlineData("if (o is int n && Fail() > n) { }", "2 o=3 n=3")]
    [InlineData("switch (o) {\n case int n when Fail() > n: break; }", "3 o=3 n=3")]
    public void Variables_that_the_throwing_statement_has_declared_so_far_are_shown(string statement, string expected) =>
        Captures($"Catch(() => Method(3));\nstatic void Method(object o) {{ {statement} }}", "Method:" + expected);

    [Theory]
    [InlineData("if (Find() is not int found) yield break; yield return found; Fail();", "found=1")]
    [InlineData("var round = 0; while ((round++ == 0 ? Find() : Fail()) is int found) yield return found;", "round=2")]
    [InlineData("int[] none = null!; foreach (var n in none) yield return n;", "none=")]
    public void An_iterators_headers_with_patterns_and_null_arrays_are_covered(string body, string variables) =>
        Captures($"Catch(() => Items().ToList()); static object Find() => 1; static IEnumerable<int> Items() {{ {body} }}", "Items:1 " + variables);

    [Fact]
    public void A_foreach_that_yields_keeps_its_line_in_the_stack_trace()
    {
        const string Source = """
            try { Items([0]).ToList(); } catch (Exception e) { Print(e.StackTrace!.Split('\n').First(line => line.Contains("MoveNext") && line.Contains("Items")).Split(" in ")[1]); }
            static IEnumerable<int> Items(int[] cells)
            {
                foreach (var n in
                    cells.Select(cell => 1 / cell))
                    yield return n;
            }
            """;

        Assert.Equal(new Sandbox(Source, optimize: false).Run(), Run(Source, optimize: false));
    }

    [Theory]
    [InlineData("var next = index + 1;\n return cells[next];")]
    [InlineData("using var resource = new Stubborn();\n return 0;")]
    [InlineData("if (index > 5) return 0;\n throw new TimeoutException();")]
    public void Optimized_code_keeps_its_lines_in_the_stack_trace(string body)
    {
        var source = $$"""
            try { Method([], 1); } catch (Exception e) { Print(e.StackTrace!.Split('\n').First(line => line.Contains("Method")).Split(" in ")[1]); }
            static int Method(int[] cells, int index)
            {
                {{body}}
            }
            sealed class Stubborn : IDisposable { public void Dispose() => throw new TimeoutException(); }
            """;

        Assert.Equal(Sandbox.Run(new Sandbox(source).Rewritten()), Run(source));
    }

    private static string[] Run(string source, bool optimize = true) => new Sandbox(source + Helpers, new RewriteOptions(CaptureLocals: true), optimize).Run();

    private static void Captures(string source, params string[] expected)
    {
        Assert.Equal(expected, Run(source));
        Assert.Equal(expected, Run(source, optimize: false));
    }
}
