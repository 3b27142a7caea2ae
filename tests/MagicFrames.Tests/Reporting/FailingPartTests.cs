using System.Runtime.CompilerServices;

namespace MagicFrames.Tests.Reporting;

/// <summary>The part of each frame's statement that a report points at.</summary>
public class FailingPartTests
{
    [Fact]
    public void The_cause_leads_and_its_part_is_marked()
    {
        var report = Report.Of(() => Code.Divide(6, 0));
        Assert.Equal("   Cause: parts was 0", report.Split(Environment.NewLine)[1]);
        Assert.Equal(["parts"], Marked(report));
    }

    [Fact]
    public async Task An_outer_frame_marks_the_call_that_failed()
    {
        Assert.Equal(["parts", "Divide(\")\".Length, Same(parts))"], Marked(Report.Of(() => Code.Nested(0))));
        Assert.Equal(["parts", "DivideAsync(parts)"], Marked(await ReportOf(() => Code.AwaitOne(0))));
    }

    [Fact]
    public async Task Nothing_is_marked_where_it_could_have_been_another_call()
    {
        Assert.Equal(["parts"], Marked(Report.Of(() => Code.Twice(0))));
        Assert.Equal(["parts"], Marked(Report.Of(() => Code.ThroughOtherCode(0))));
        Assert.Equal(["parts"], Marked(Report.Of(() => Code.InAString(0))));
        Assert.Equal(["parts"], Marked(await ReportOf(() => Code.AwaitEarlier(0))));
    }

    [Fact]
    public void The_page_marks_the_part_on_its_own_line_of_a_long_statement()
    {
        var html = Record.Exception(() => Code.Spread(0)).ToHtmlWithLocals();
        Assert.Matches("""class="mf-current"> +/ <mark>parts</mark></span>""", html);
        Assert.Contains("// the line before", html);
    }

    private static async Task<string> ReportOf(Func<Task> fail) =>
        (await Record.ExceptionAsync(fail)).ToStringWithLocals();

    private static IEnumerable<string> Marked(string report)
    {
        var lines = Report.Lines(report);
        return lines.Zip(lines.Skip(1), (statement, carets) => (statement, carets))
            .Where(pair => pair.carets.EndsWith('^'))
            .Select(pair => pair.statement[pair.carets.IndexOf('^')..pair.carets.Length]);
    }

    [CaptureLocals]
    private static class Code
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static int Divide(int total, int parts) => total / parts;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static int Nested(int parts) => Same(1) + Divide(")".Length, Same(parts));

        public static int Twice(int parts) => Divide(1, 1) + Divide(1, parts);

        public static int ThroughOtherCode(int parts) => Divide(1, 1) + Uncaptured(parts);

        public static string InAString(int parts) => Divide(1, 1) + $"{Divide(1, parts)}".Trim();

        public static async Task<int> AwaitOne(int parts) => Same(await DivideAsync(parts));

        public static async Task AwaitEarlier(int parts)
        {
            var earlier = DivideAsync(parts);
            await Task.WhenAll(earlier, DivideAsync(1));
        }

        public static int Spread(int parts)
        {
            // the line before
            return Math.Abs(
                1
                    / parts
            );
        }

        private static async Task<int> DivideAsync(int parts)
        {
            await Task.Yield();
            return 1 / parts;
        }

        private static int Same(int value) => value;

        [CaptureLocals(false)]
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static int Uncaptured(int parts) => Divide(1, parts) + 1;
    }
}
