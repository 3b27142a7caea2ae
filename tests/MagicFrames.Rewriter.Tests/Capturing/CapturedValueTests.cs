using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>What a captured frame holds is what the variables held, however they came to hold it.</summary>
public class CapturedValueTests
{
    private const string Helpers = """

        partial class Program
        {
            [CaptureLocals(false)] static int Fail() => throw new TimeoutException();
            static void Catch(Action action)
            {
                try { action(); } catch (Exception e) { Print(Describe(e.GetFrames().Last(f => f.Site.Member == "Method"))); }
            }
        }
        static class Counting
        {
            extension(ref int n) { public int Next => ++n; public void Reset() => n = 0; }
        }
        """;

    [Theory]
    [InlineData("var n = 1; Print(n); Put(\"n\", 2); Fail();", "n=2")]
    [InlineData("var n = 1; Print(n); PutAndThrow(\"n\", 2);", "n=2")]
    [InlineData("var n = 1; Print(n); Print(Put(\"n\", 2) + Fail());", "n=2")]
    [InlineData("var n = 1; Print(n); Magic.Call((int n, out int root) => { root = n + 6; }); Fail();", "n=1 root=7")]
    [InlineData("var n = 1; Magic.Call((int n, out int root) => { root = Fail(); });", "n=1")]
    [InlineData("var n = 1; Print(n); Magic.Unpack(new Dictionary<string, object> { [\"n\"] = 3 }); Fail();", "n=3")]
    [InlineData("var n = 1; Print(n); _ = n.Next; Fail();", "n=2")]
    [InlineData("var n = 1; Print(n); n.Reset(); Fail();", "n=0")]
    [InlineData("var n = 1; Print(n); var none = new List<int>(); (n, none.Capacity) = (2, -1);", "n=2 none=System.Collections.Generic.List`1[System.Int32]")]
    [InlineData("int[] a = [1]; var sum = 0; for (var i = 0; i < a.Length; i++) { Put(\"i\", 4); sum += a[i]; }", "a=System.Int32[] sum=0 i=4")]
    public void Every_write_is_seen(string body, string expected) => Shows($"static void Method() {{ {body} }}", expected);

    [Fact]
    public void A_write_through_the_live_stack_is_seen() => Shows("""
        [Inspectable] static void Method() { var n = 1; Print(n); Deep(); Fail(); }
        static void Deep() => Frame.Stack[0].Set("n", 9);
        """, "n=9");

    [Theory]
    [InlineData("var n = 0; Print(n); for (var i = 0; i < 5; i++) n += i; Fail();", "n=10")]
    [InlineData("var n = 0; Print(n); while (true) { if (++n > 0) goto done; } done: Fail();", "n=1")]
    [InlineData("var n = 0; Print(n); try { while (true) { n = 4; return; } } finally { Fail(); }", "n=4")]
    [InlineData("var n = 0; again: Print(n); n++; if (n < 3) goto again; Fail();", "n=3")]
    [InlineData("var n = 0; Print(n); switch (n) { case 0: n = 5; goto case 1; case 1: n++; break; } Fail();", "n=6")]
    [InlineData("int n = 0, k; Print(n); for (n = 2, k = Fail(); k < 1; k++) { }", "n=2")]
    [InlineData("{ var a = 1; Print(a); } { var b = 2; Fail(); }", "b=2")]
    public void A_copy_follows_its_variable_round_loops_and_jumps(string body, string expected) =>
        Shows($"static void Method() {{ {body} }}", expected);

    [Fact]
    public void A_failing_dispose_never_shows_one_variable_under_anothers_name() => Shows("""
        static void Method()
        {
            var never = false;
            using (new Stubborn())
            {
                { var a = 1; Print(a); }
                { var b = 2; if (never) Print(b); }
            }
        }
        [CaptureLocals(false)] sealed class Stubborn : IDisposable { public void Dispose() => throw new TimeoutException(); }
        """, "never=False a=1");

    [Theory]
    [InlineData("var word = \"skip12\".AsSpan(4); Fail();", "word=12")]
    [InlineData("var word = \"abc\".AsSpan(); Print(1); word = word[1..]; Fail();", "word=bc")]
    [InlineData("if (Environment.ProcessId > 0) { Span<char> word = stackalloc char[2]; word.Fill('x'); Fail(); }", "word=xx")]
    [InlineData("{ char letter = 'q'; ReadOnlySpan<char> word = [letter, letter]; Fail(); }", "letter=q word=qq")]
    [InlineData("if (\"ab\".AsSpan() is var word && int.Parse(word) > 0) Print(1);", "word=ab")]
    [InlineData("Span<int> large = new int[100_000]; Fail();", "large=Span<int>[100000]")]
    public void Spans_are_shown(string body, string expected) => Shows($"static void Method() {{ {body} }}", expected);

    [Fact]
    public void A_span_of_memory_that_was_freed_is_not_read() => Shows("""
        static unsafe void Method()
        {
            var size = 1 << 26;
            var memory = System.Runtime.InteropServices.NativeMemory.Alloc((nuint)size);
            var bytes = new Span<byte>(memory, size);
            System.Runtime.InteropServices.NativeMemory.Free(memory);
            Fail();
        }
        """, "size=67108864");

    [Fact]
    public void A_large_struct_is_shown_without_a_second_place_in_the_stack_frame()
    {
        var printed = new Sandbox("""
            var table = new Table();
            table[0] = 7;
            Print((Descend(in table, 1) - Descend(in table, 11)) / 10);
            try { Descend(in table, -1); } catch (OverflowException e) { Print(((Table)e.GetFrames()[0]["table"]!)[0]); }
            static long Descend(in Table table, int depth) => checked((uint)depth) == 0 ? TopOfStack() : Descend(in table, depth - 1) + 1;
            static unsafe long TopOfStack() { var local = 0; return (long)&local; }
            [System.Runtime.CompilerServices.InlineArray(500)] struct Table { long item; }
            """, new RewriteOptions(CaptureLocals: true)).Run();

        Assert.InRange(int.Parse(printed[0]), 1, 500 * sizeof(long) / 4);
        Assert.Equal("7", printed[1]);
    }

    [Fact]
    public void Stores_grow_with_assignments_and_not_with_points_times_variables()
    {
        var variables = Enumerable.Range(0, 20).Select(i => $"v{i}").ToArray();
        var cases = variables.Select((name, i) => $"case {i}: {{ var own = Math.Abs(op); {name} += own; Print(own); goto next; }}");
        var source = $"Run(1); static void Run(int op) {{ {string.Concat(variables.Select(name => $"var {name} = 0;"))} " +
            $"while (op < 20) {{ switch (op) {{ {string.Concat(cases)} }} next: op++; }} }}";

        var text = new Sandbox(source, new RewriteOptions(CaptureLocals: true)).Files[0].Rewritten;

        Assert.InRange(System.Text.RegularExpressions.Regex.Count(text, @"__mfCopy\d+ = (?!default)"), 1, 70);
        Assert.Equal(22, System.Text.RegularExpressions.Regex.Count(text, @"__mfCopy\d+ = default"));
    }

    [Fact]
    public void The_filters_of_an_assembly_built_with_the_released_version_still_give_frames() => Assert.Equal(["Old:7 pair=(1, 2)"], new Sandbox("""
        try { Old(); } catch (TimeoutException e) { var frame = e.GetFrames()[0]; Print($"{frame.Site.Member}:{frame.Site.Line} {Describe(frame)}"); }
        static void Old()
        {
            try { throw new TimeoutException(); }
            catch (Exception e) when (MagicFrames.CompilerServices.Capture.Of(e).Add(0, 5, (1, 2)).Close(typeof(Program), null, "Old.cs", "Old|gone,pair:a:b|3:1;7:2", 1)) { }
        }
        """).Run());

    private static void Shows(string members, string expected)
    {
        foreach (var optimize in new[] { true, false })
        {
            var printed = new Sandbox($"Catch(Method);\n{members}{Helpers}", new RewriteOptions(CaptureLocals: true), optimize).Run();
            Assert.Equal(expected, printed[^1]);
        }
    }
}
