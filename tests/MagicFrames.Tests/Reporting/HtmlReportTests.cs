using System.Net;
using System.Text.RegularExpressions;

namespace MagicFrames.Tests.Reporting;

public class HtmlReportTests
{
    [Fact]
    public void The_page_has_the_values_of_the_text_report_as_trees()
    {
        var error = Record.Exception(() => Code.Fail(new Order([1, 2], "hunter" + 2)));
        var html = error.ToHtmlWithLocals();
        Assert.All(Report.Lines(error.ToStringWithLocals()), line => Assert.Contains(line.TrimStart('>', ' '), TextOf(html)));
        Assert.Equal(["Items = [1, 2]", "[0] = 1", "[1] = 2", "Token = [redacted]"], Rows(html)[1..]);
        Assert.DoesNotContain("hunter" + 2, html);
    }

    [Fact]
    public void No_text_becomes_markup()
    {
        const string Markup = "</title></style></pre><x-injected a=\"'>";
        var keyed = new Dictionary<string, string> { [Markup] = Markup };
        var html = new AggregateException(Markup, Record.Exception(() => Code.Fail(keyed))).ToHtmlWithLocals();
        Assert.DoesNotContain("<x-injected", html);
        Assert.Contains("<x-injected", TextOf(html));
    }

    [Fact]
    public void Source_round_the_statement_is_redacted()
    {
        var text = TextOf(Record.Exception(Code.Connect).ToHtmlWithLocals());
        Assert.Contains("// before the statement", text);
        Assert.DoesNotContain("hunter" + 2, text);
    }

    [Fact]
    public void Without_the_file_the_statement_comes_from_the_assembly() =>
        Assert.Contains("""throw new TimeoutException("far")""", TextOf(Record.Exception(Elsewhere).ToHtmlWithLocals()));

    [Fact]
    public void An_exception_without_frames_has_its_message_and_a_hint()
    {
        var text = TextOf(new FormatException("Cannot reach amqp://app:hunter2@mq").ToHtmlWithLocals());
        Assert.Contains("amqp://app:[redacted]@mq", text);
        Assert.Contains("No variables were captured", text);
    }

    [Fact]
    public void A_remark_in_a_value_is_not_coloured_as_code() => Assert.Contains(
        """<span class="mf-comment">(not canceled)</span>""",
        Record.Exception(() => Code.Fail(CancellationToken.None)).ToHtmlWithLocals());

    private static string TextOf(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));

    private static string[] Rows(string html) =>
        [.. Regex.Matches(html, """<span class="mf-name.*?(?=</summary>|</div>)""").Select(match => TextOf(match.Value))];

    private sealed record Order(int[] Items, string Token);

    [CaptureLocals]
    private static class Code
    {
        public static void Fail(object order) => throw new FormatException();

        public static void Connect()
        {
            const string Password =
                "hunter2";
            // before the statement
            throw new TimeoutException(Password[..1]);
        }
    }

#line 1 "NoSuchFile.cs"
    [CaptureLocals]
    private static void Elsewhere() => throw new TimeoutException("far");
#line default
}
