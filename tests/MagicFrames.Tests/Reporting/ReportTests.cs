using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace MagicFrames.Tests.Reporting;

public class ReportTests
{
    [Fact]
    public void The_report_is_the_usual_text_with_lines_added()
    {
        var error = new AggregateException(Record.Exception(() => Code.Wrap(1)), Record.Exception(() => Code.Fail(2)));
        var report = error.ToStringWithLocals();
        Assert.Equal(error.ToString(), Regex.Replace(report, @"\r?\n       [^\r\n]*?(?=<---|\r|\n|$)", ""));
        Assert.Equal("Fail n = 10 Wrap id = 1", Outline(report).Split(" Fail n = 2")[0]);
        Assert.EndsWith("Fail n = 2", Outline(report));
    }

    [Fact]
    public void An_exception_without_frames_reads_as_usual()
    {
        var error = Record.Exception(() => int.Parse("x"));
        Assert.Equal(error.ToString(), error.ToStringWithLocals());
    }

    [Fact]
    public void Each_level_of_a_recursion_has_its_own_values() =>
        Assert.Equal("Fail n = 0 Descend n = 0 Descend n = 1 Descend n = 2", Outline(Record.Exception(() => Code.Descend(2)).ToStringWithLocals()));

    [Fact]
    public void A_trace_past_the_limit_says_where_the_values_stop()
    {
        var parts = Record.Exception(() => Code.Descend(150)).ToStringWithLocals().Split("--- Variables are kept for the first 100 frames only ---");
        Assert.EndsWith("Descend n = 97 Descend n = 98", Outline(parts[0]));
        Assert.DoesNotContain("captured in Code", parts[0]);
        Assert.Equal(string.Join(" ", Enumerable.Repeat("Descend", 52)), Outline(parts[1]));
    }

    [Fact]
    public async Task Every_kind_of_member_is_matched_to_its_line()
    {
        var report = (await Record.ExceptionAsync(() => Code.StartAsync(1))).ToStringWithLocals();
        Assert.DoesNotContain("captured in Code", report);
        Assert.DoesNotContain("captured in Box", report);
        const string Statement = @".*\n(.*captured.*\n)? +> .*\n +";
        Assert.Matches($"Box`1.get_Item{Statement}index = 4", report);
        Assert.Matches($"Box`1..ctor{Statement}size = 3", report);
        Assert.Matches($"Items{Statement}count = 2", report);
        Assert.Matches($@"StartAsync\({Statement}seed = 1", report);
    }

    [Fact]
    public void Without_symbols_the_lines_are_matched_by_name()
    {
        var report = Edited(error => Code.Relay(1, error), trace => Regex.Replace(trace, " in .*", ""));
        Assert.Equal("Throw depth = 0 Relay depth = 0 Relay depth = 1", Outline(report));
        Assert.Matches(@"\(captured in .*ReportTests.cs:line \d+\)", report);
    }

    [Fact]
    public void A_frame_that_the_trace_lacks_is_shown_in_its_place()
    {
        var report = Edited(error => Code.Relay(0, error), trace => Regex.Replace(trace, @".*Code\.Throw.*\n", ""));
        Assert.Equal("?Throw depth = 0 Relay depth = 0", Outline(report));
    }

    [Fact]
    public void Frames_that_could_each_be_the_line_are_not_put_under_it()
    {
        var report = Edited(error => Code.Relay(2, error), trace => new Regex(@".*Code\.Relay.*\n").Replace(Regex.Replace(trace, " in .*", ""), "", 1));
        Assert.Equal(["?Relay depth = 0", "?Relay depth = 1", "?Relay depth = 2"], Regex.Matches(Outline(report), @"\??Relay depth = \d").Select(match => match.Value));
    }

    [Fact]
    public void An_overload_without_capture_does_not_get_the_values_of_an_inlined_one()
    {
        var report = Edited(error => Code.Throw("0", error), trace => Regex.Replace(trace, @".*Throw\(Int32.*\n| in .*", ""));
        Assert.Contains("?Throw depth = 0", Outline(report));
    }

    [Fact]
    public void An_exception_with_no_trace_still_shows_its_frames() =>
        Assert.Equal("?Throw depth = 0", Outline(Edited(error => Code.Throw(0, error), _ => null)));

    [Fact]
    public void An_exception_whose_members_throw_is_still_reported()
    {
        var report = "";
        try
        {
            Code.Throw(0, new BrokenException());
        }
        catch (BrokenException error)
        {
            report = error.ToStringWithLocals();
        }

        Assert.Contains("BrokenException: (its ToString failed)", report);
        Assert.Equal("Throw depth = 0", Outline(report));
    }

    [Fact]
    public void A_password_in_a_message_is_redacted()
    {
        var report = new AggregateException(new FormatException("Cannot reach amqp://app:hunter2@mq")).ToStringWithLocals();
        Assert.DoesNotContain("hunter2", report);
        Assert.Contains("FormatException: Cannot reach amqp://app:[redacted]@mq", report);
    }

    /// <summary>The report of an exception whose trace is changed as inlining or missing symbols would change it.</summary>
    private static string Edited(Action<Exception> fail, Func<string, string> edit) => Record.Exception(() => fail(new EditedException(edit))).ToStringWithLocals();

    /// <summary>The methods of <see cref="Code"/> and the numbers under them; a frame with no trace line is marked '?'.</summary>
    private static string Outline(string report) => string.Join(" ", Regex
        .Matches(report, @"(?m)^   (?:at \S*|(?<unmatched>captured in ))Code\.(?<text>\w+)|^       (?<text>\w+ = \d+)")
        .Select(match => (match.Groups["unmatched"].Success ? "?" : "") + match.Groups["text"].Value));

    private sealed class EditedException(Func<string, string> edit) : Exception
    {
        public override string StackTrace => edit(base.StackTrace.ReplaceLineEndings("\n"))?.ReplaceLineEndings();
    }

    private sealed class BrokenException : Exception
    {
        public override string Message => throw new NotSupportedException();
    }

    [CaptureLocals]
    private static class Code
    {
        private const MethodImplOptions Kept = MethodImplOptions.NoInlining | MethodImplOptions.NoOptimization;

        [MethodImpl(Kept)]
        public static int Fail(int n) => throw new InvalidOperationException("failed");

        [MethodImpl(Kept)]
        public static int Descend(int n) => n == 0 ? Fail(n) : Descend(n - 1);

        [MethodImpl(Kept)]
        public static void Wrap(int id) => throw new FormatException("outer", Record.Exception(Plain.FailWithTen));

        [MethodImpl(Kept)]
        public static int Throw(int depth, Exception error) => throw error;

        [MethodImpl(Kept)]
        [CaptureLocals(false)]
        public static int Throw(string depth, Exception error) => Throw(int.Parse(depth), error);

        [MethodImpl(Kept)]
        public static int Relay(int depth, Exception error) => depth == 0 ? Throw(depth, error) : Relay(depth - 1, error);

        public static async Task StartAsync(int seed)
        {
            await Task.Yield();
            await Task.Run(() => Local(seed + 1));

            [MethodImpl(Kept)]
            static int Local(int count) => Items(count).Count();
        }

        private static IEnumerable<object> Items(int count)
        {
            yield return new Box<int>(count + 1);
        }
    }

    private static class Plain
    {
        public static void FailWithTen() => Code.Fail(10);
    }

    [CaptureLocals]
    private sealed class Box<T>
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public Box(int size) => _ = this[size + 1];

        public int this[int index]
        {
            [MethodImpl(MethodImplOptions.NoInlining)]
            get => Code.Fail(index);
        }
    }
}
