using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.Logging;

public class LimitTests
{
    [Fact]
    public void The_cause_leads_and_each_frame_has_its_statement()
    {
        var values = Log(Failures.Deep(1), _ => { }).Values;
        Assert.Equal(new("Frames.Cause", "parts was 0"), values.First(value => value.Key.StartsWith("Frames.", StringComparison.Ordinal)));
        Assert.Equal("return total / parts + apiKey.Length;", values["Frames.0.Statement"]);
        Assert.Equal("parts", values["Frames.0.FailingPart"]);
        Assert.Equal("return Share(4711, 0, Secret) + 1;", values["Frames.1.Statement"]);
        Assert.Equal("Share(4711, 0, Secret)", values["Frames.1.FailingPart"]);
        Assert.DoesNotContain("Frames.Omitted", values);
    }

    [Fact]
    public void Values_are_as_they_were_at_the_throw_with_a_key_for_this_and_for_what_the_statement_reads()
    {
        var values = Log(Failures.Mended(), _ => { }).Values;
        Assert.Equal("line.Quantity was 0", values["Frames.Cause"]);
        Assert.Equal("line.Quantity", values["Frames.0.FailingPart"]);
        Assert.Equal("0", values["Frames.0.Variables.line.Quantity"]);
        Assert.Equal("Line { Quantity = 0 }", values["Frames.0.Variables.line"]);
        Assert.Equal("Pricer { total = 12 }", values["Frames.0.Variables.this"]);
    }

    [Fact]
    public void A_secret_of_the_outer_exception_is_hidden_in_the_inner_ones_cause_and_frames()
    {
        var values = Log(Failures.SecretPassedOn(), _ => { }).Values;
        Assert.Matches(@"^known\[text]: no key .*redacted", (string)values["Frames.Cause"]);
        Assert.Contains("[redacted]", (string)values["Frames.0.Variables.text"]);
        Assert.DoesNotContain(Failures.Secret, string.Join(' ', values.Values));
    }

    [Fact]
    public void A_later_cause_of_an_aggregate_is_on_its_own_frame()
    {
        var values = Log(new AggregateException(Failures.Division(), Record.Exception(() => Length(null))), _ => { }).Values;
        Assert.Equal("parts was 0", values["Frames.Cause"]);
        Assert.Equal("text was null", values["Frames.1.Cause"]);
    }

    [Fact]
    public void A_lambda_is_named_as_one()
    {
        var values = Log(Record.Exception([CaptureLocals] () => Failures.Share(1, 0, "")), _ => { }).Values;
        Assert.StartsWith($"lambda in {typeof(LimitTests)}.", (string)values["Frames.1.Method"]);
    }

    [Fact]
    public void A_deep_trace_stays_within_96_values() => Assert.InRange(Log(Failures.Deep(40), _ => { }).Values.Count, 86, 96);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void At_every_limit_the_innermost_values_are_kept_and_the_rest_are_counted(bool appendToMessage)
    {
        var error = Failures.Deep(3);
        var whole = Log(error, options => options.AppendToMessage = appendToMessage).Values;
        for (var limit = 4; limit <= whole.Count; limit++)
        {
            var values = Log(error, options => (options.MaxAttributes, options.AppendToMessage) = (limit, appendToMessage)).Values;
            Assert.InRange(values.Count, 3, limit);
            Assert.Equal(7, values["Id"]);

            var kept = FrameKeys(values);
            Assert.Equal(FrameKeys(whole).Take(kept.Count), kept);
            var shown = kept.Count(key => key.EndsWith(".Method", StringComparison.Ordinal));
            Assert.Equal(4, shown + (int)values.GetValueOrDefault("Frames.Omitted", 0));
            for (var frame = 0; frame < shown; frame++)
            {
                var omitted = (int)values.GetValueOrDefault($"Frames.{frame}.OmittedVariables", 0);
                Assert.Equal(VariableCount(whole, frame), VariableCount(values, frame) + omitted);
            }

            Assert.Equal(limit == whole.Count, kept.Count == FrameKeys(whole).Count);
        }
    }

    [Fact]
    public void An_entry_that_is_already_over_the_limit_keeps_its_values_and_says_what_is_missing() =>
        Assert.Equal(["Id", "Frames.Omitted", "{OriginalFormat}"], Log(Failures.Division(), options => options.MaxAttributes = 1).Values.Keys);

    [Fact]
    public void A_limit_of_nothing_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new FrameLogOptions { MaxAttributes = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new FrameLogOptions { MaxFrames = 0 });
    }

    [Fact]
    public void The_limits_can_be_raised()
    {
        using var provider = new RecordingProvider();
        using var factory = LoggerFactory.Create(logging =>
        {
            // begin-snippet: logging-options
            logging.AddCapturedFrames(options =>
            {
                options.MaxFrames = 50;
                options.MaxAttributes = 500;
            });
            // end-snippet
            logging.AddProvider(provider);
        });
        Messages.OrderFailed(factory.CreateLogger("test"), Failures.Deep(40), 7);
        Assert.Equal("40", provider.Entries.Single().Values["Frames.40.Variables.depth"]);
    }

    [CaptureLocals]
    private static int Length(string text) => text.Length;

    private static List<string> FrameKeys(Dictionary<string, object> values) =>
        [.. values.Keys.Where(key => key.StartsWith("Frames.", StringComparison.Ordinal) && !key.Contains("Omitted"))];

    private static int VariableCount(Dictionary<string, object> values, int frame) =>
        values.Keys.Count(key => key.StartsWith($"Frames.{frame}.Variables.", StringComparison.Ordinal));

    private static Entry Log(Exception error, Action<FrameLogOptions> configure)
    {
        using var provider = new RecordingProvider();
        using var factory = LoggerFactory.Create(logging => logging.AddProvider(provider).AddCapturedFrames(configure));
        Messages.OrderFailed(factory.CreateLogger("test"), error, 7);
        return provider.Entries.Single();
    }
}
