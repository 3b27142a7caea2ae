using System.Text.RegularExpressions;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

public class InstrumentTests
{
    /// <summary>One line before the program, which sends all output to Print.</summary>
    private const string Redirect = "var log = new System.IO.StringWriter(); using (Inspect.Output.Let(log)) await Go(); foreach (var line in log.ToString().Split('\\n')[..^1]) Print(line.TrimEnd());\n";

    [Fact]
    public void A_trace_shows_calls_statements_changes_and_results_by_depth() => Assert.Equal(
        [
            "> Sum(n = 2)  Program.cs:4", "     5 | var total = 0;", "       : total = 0", "     6 | for (var i = 1; i < n; i++)", "       : i = 1",
            "     7 | total += Twice(i);", "    > Twice(x = 1)  Program.cs:10", "        10 | x * 2", "    < Twice returned 2", "       : total = 2",
            "     8 | return total;", "< Sum returned 2",
        ],
        Trace("""
            async Task Go() => Sum(2);
            [Traced] static int Sum(int n)
            {
                var total = 0;
                for (var i = 1; i < n; i++)
                    total += Twice(i);
                return total;
            }
            [Traced] static int Twice(int x) => x * 2;
            """));

    [Fact]
    public void A_trace_follows_iterators_and_shows_their_exceptions() => Assert.Equal(
        ["> Items()  Program.cs:3", "     3 | yield return 1;", "< Items yielded 1", "     3 | throw new TimeoutException(\"late\");", "< Items threw"],
        Trace("""
            async Task Go() { try { foreach (var item in Items()) { } } catch (TimeoutException) { } }
            [Traced] static IEnumerable<int> Items() { yield return 1; throw new TimeoutException("late"); }
            """).Select(line => Regex.Replace(line, "threw .*TimeoutException.*late.*", "threw")));

    [Fact]
    public void Concurrent_runs_have_numbers_of_their_own()
    {
        var lines = Run("""
            Task Go() => Task.WhenAll(Job(1), Job(2));
            [Traced] static async Task Job(int n) { await Task.Delay(1); var twice = n * 2; }
            """);

        string NumberOf(string text) => lines.Single(line => line.Contains(text)).Split(' ')[0];
        Assert.Equal(NumberOf("Job(n = 1)"), NumberOf("twice = 2"));
        Assert.Equal(NumberOf("Job(n = 2)"), NumberOf("twice = 4"));
        Assert.NotEqual(NumberOf("twice = 2"), NumberOf("twice = 4"));
    }

    [Fact]
    public void A_trace_redacts_secrets_in_values_and_in_source() => Assert.DoesNotContain(
        Run("""
            async Task Go() => Login("hunter" + 2);
            [Traced] static string Login(string password) { var apiKey = "hunter3"; return password; }
            """),
        line => line.Contains("hunter"));

    [Fact]
    public void Narration_gives_the_summary_and_the_comments_that_execution_passes() => Assert.Equal(
        ["Counts n & stops.", "Start.", "Round.", "Round.", "Otherwise.", "Inside.", "Two", "lines.", "Beside."],
        Run("""
            async Task Go() => Steps.Count(2);
            static class Steps
            {
                /// <summary>
                /// Counts <paramref name="n"/> &amp; <c>stops</c>.
                /// </summary>
                [Narrated]
                public static int Count(int n)
                {
                    // Start.
                    for (var i = 0; i < n; i++)
                    {
                        // Round.
                    }
                    if (n < 0) // Never.
                        return 0;
                    // Otherwise.
                    else
                    {
                        n++;
                        // Inside.
                    }
                    /* Two
                     * lines. */
                    return n; // Beside.
                }
            }
            """));

    [Fact]
    public void The_property_leaves_no_tracing_or_narration_behind() =>
        Assert.Null(new Sandbox("F(); [Traced, Narrated] static void F() { /* Said. */ Print(1); }", new RewriteOptions(Tracing: false)).Files[0].Rewritten);

    [Fact]
    public void After_an_error_the_next_statement_runs_and_variables_hold_their_defaults()
    {
        var lines = Run("""
            async Task Go() { Print(Steps(out var result) + result); }
            static T Fail<T>() => throw new TimeoutException("no");
            [ContinueOnError]
            static int Steps(out int result)
            {
                int kept = 1, lost = Fail<int>();
                var (a, b) = Fail<(int, int)>();
                var anonymous = new { Value = Fail<int>() };
                using var stream = Fail<System.IO.Stream>();
                int.TryParse(Fail<string>(), out var parsed);
                foreach (var i in new[] { 1, 2 }) { Fail<int>(); Print(i); }
                try { Fail<int>(); Print("skipped"); } catch (TimeoutException) { Print("handled"); }
                switch (kept) { case 1: Fail<int>(); break; }
                Print($"{kept} {lost} {a + b} {anonymous is null} {stream is null} {parsed}");
                result = Fail<int>();
                return Fail<int>();
            }
            """);

        Assert.Equal(["1", "2", "handled", "1 0 0 True True 0", "0"], lines.Take(5));
        Assert.Equal(10, lines.Skip(5).Count(line => line.Contains("TimeoutException")));
        Assert.StartsWith("Program.cs:7 Steps: int kept = 1, lost = Fail<int>(); threw", lines[5]);
    }

    [Theory]
    [InlineData("", "OperationCanceledException")]
    [InlineData("(typeof(Exception))", "TaskCanceledException")]
    [InlineData("(typeof(FormatException))", "TimeoutException")]
    public void Cancellation_and_other_types_are_not_swallowed(string types, string thrown) => Assert.Equal(thrown, Run($$"""
        async Task Go() { try { await Steps(); } catch (Exception e) { Print(e.GetType().Name); } }
        [ContinueOnError{{types}}] static async Task Steps() { await Task.FromException(new FormatException()); throw new {{thrown}}(); }
        """)[0]);

    [Fact]
    public void The_attributes_combine()
    {
        var lines = Run("""
            async Task Go() { Print(await All(1)); Print(string.Concat(Items())); Print(Measurements.All.Single(m => m.Function == "All").Count); }
            [Traced, Narrated, Measured, ContinueOnError, CaptureLocals, Inspectable]
            static async Task<int> All(int n)
            {
                // Going.
                var lost = 1 / (n - 1);
                Magic.Call((int n) => (twice: n * 2, unused: 0));
                StackEnv.Set("n", await Task.FromResult(Put("lost", 3)));
                return twice + lost + StackEnv.Get<int>("n");
            }
            [Traced, Narrated, ContinueOnError, CaptureLocals, Inspectable]
            static IEnumerable<int> Items() { StackEnv.Set("n", 1); var lost = int.Parse("x"); foreach (var n in new List<int> { 4 }) yield return Put("lost", n) + lost; }
            """);

        Assert.Equal(["8", "8", "1"], lines.Take(3));
        Assert.Contains("Going.", lines);
        Assert.Contains(lines, line => line.Contains("DivideByZeroException"));
        Assert.Contains(lines, line => line.Contains("All returned 8"));
    }

    [Fact]
    public void A_comment_by_a_branch_of_an_expression_is_said_only_when_that_is_taken() => Assert.Equal(["Zero.", "Small.", "Other.", "Large."], Run("""
        async Task Go() { Kind(0); Kind(50); }
        [Narrated] static byte Kind(int n)
        {
            byte kind = n switch
            {
                // Zero.
                0 => 0,
                > 0 when n < 100 => 1, // Other.
                _ => 2, // Never.
            };
            return n < 10
                ? kind // Small.
                : default; // Large.
        }
        """));

    [Fact]
    public void A_trace_hides_secret_literals_and_results_and_leaves_other_code_as_written() => Assert.Equal(
        [
            "> GetPassword(map = { })  Program.cs:4", "     5 | map[\"password\"] = [redacted];", "       : map = { [\"password\"] = [redacted] }",
            "     6 | if (map.TryGetValue(\"a\", out var token) || token == null)", "       : token = null",
            "     7 | return string.Concat(str0: token, str1: @\"Host=db;Pwd=[redacted]\");", "< GetPassword returned [redacted]",
        ],
        Trace("""
            async Task Go() => GetPassword([]);
            [Traced] static string GetPassword(Dictionary<string, string> map)
            {
                map["password"] = "hunter2";
                if (map.TryGetValue("a", out var token) || token == null)
                    return string.Concat(str0: token, str1: @"Host=db;Pwd=hunter2");
                return "";
            }
            """));

    [Fact]
    public void A_ref_local_beside_an_await_or_a_returned_reference_breaks_nothing() => Assert.Equal(["2", "True"], Run("""
        async Task Go() { await Steps([1]); Print(First([Task.CompletedTask]).IsCompleted); }
        [Traced, Inspectable] static async Task Steps(int[] cells) { ref var cell = ref cells[0]; cell++; await Task.Yield(); Print(cells[0]); }
        [Measured] static ref Task First(Task[] tasks) => ref tasks[0];
        """).Take(2));

    private static string[] Run(string source) => new Sandbox(Redirect + source).Run();

    /// <summary>Without run numbers and times, which differ from run to run.</summary>
    private static string[] Trace(string source) => [.. Run(source).Select(line => Regex.Replace(line[5..], @"  \([\d.]+ ms\)$", ""))];
}
