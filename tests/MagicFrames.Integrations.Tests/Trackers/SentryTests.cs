using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Sentry;
using Sentry.Extensibility;

namespace MagicFrames.Integrations.Tests.Trackers;

public class SentryTests
{
    public static TheoryData<StackTraceMode> Modes => [StackTraceMode.Enhanced, StackTraceMode.Original];

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_frame_gets_its_variables_and_statement_and_the_event_its_cause(StackTraceMode mode)
    {
        var sent = await Send(Failures.Division(), mode);

        var frames = sent.Exceptions().Single().Frames().ToList();
        Assert.Contains("Share", (string)frames[0]["function"]);
        Assert.Equal("""{"total":"4711","parts":"0","apiKey":"[redacted]"}""", frames[0]["vars"].ToJsonString());
        Assert.Equal("return total / parts + apiKey.Length;", (string)frames[0]["context_line"]);
        Assert.Equal("parts was 0", (string)sent["extra"]["Frames.Cause"]);
        Assert.All(frames[1..], uncaptured => Assert.Null(uncaptured["vars"] ?? uncaptured["context_line"]));
        Assert.DoesNotContain(Failures.Secret, sent.ToJsonString());
    }

    [Fact]
    public async Task BeforeSend_sees_the_cause_and_the_values_at_the_throw()
    {
        object[] seen = [];
        await SentryEvents.Of(Failures.Mended(), options => options.AddCapturedFrames().SetBeforeSend(sent =>
        {
            var exception = sent.SentryExceptions.Single();
            var frame = exception.Stacktrace.Frames[^1];
            seen = [sent.Extra["Frames.Cause"], exception.Mechanism.Data["Frames.Cause"], frame.ContextLine, frame.Vars["line"]];
            return sent;
        }));
        Assert.Equal(["line.Quantity was 0", "line.Quantity was 0", "return total / line.Quantity;", "Line { Quantity = 0 }"], seen);
    }

    [Fact]
    public async Task An_object_that_a_folded_frame_also_holds_is_shown_in_the_frame_that_is_sent()
    {
        var sent = await Send(Record.Exception(() => Start([7])));
        Assert.Equal(["null", "[7]"], sent.ValuesOf("path"));
    }

    [Fact]
    public async Task A_secret_of_the_outer_exception_is_hidden_in_the_inner_ones_cause_and_frames()
    {
        var sent = await Send(Failures.SecretPassedOn());
        Assert.Matches(@"^known\[text]: no key .*redacted", (string)sent["extra"]["Frames.Cause"]);
        Assert.Contains("[redacted]", sent.ValuesOf("text").Single());
    }

    [Fact]
    public async Task All_that_events_are_grouped_by_is_unchanged()
    {
        var error = new AggregateException(Failures.Deep(3), await Record.ExceptionAsync(() => Outer(1)));
        var plain = await SentryEvents.Of(error, _ => { });
        var sent = await Send(error);

        Assert.NotEmpty(sent.ValuesOf("total"));
        foreach (var exception in sent.Exceptions())
        {
            exception["mechanism"]["data"].AsObject().Remove("Frames.Cause");
            foreach (var frame in exception.Frames())
            {
                frame.AsObject().Remove("vars");
                frame.AsObject().Remove("context_line");
            }
        }

        // Sentry groups by context lines only for JavaScript, Node, Python, PHP and Ruby.
        Assert.Equal("csharp", (string)sent["platform"]);
        Assert.Equal(Stable(plain), Stable(sent));

        static string Stable(JsonNode sent) => string.Join('\n', new[] { "exception", "fingerprint", "logentry", "tags", "transaction" }
            .Select(key => System.Text.RegularExpressions.Regex.Replace($"{sent[key]}", @"""thread_id"": \d+", "")));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task Async_methods_iterators_lambdas_and_rethrown_frames_get_their_own_values(StackTraceMode mode)
    {
        var sent = await Send(await Record.ExceptionAsync(() => Outer(1)), mode);

        var withValues = sent.Exceptions().Single().Frames().Where(frame => frame["vars"] is not null).ToList();
        Assert.Equal(["\"lambda\"", "\"iterator\"", "\"rethrow\"", "\"inner\"", "\"outer\""], sent.ValuesOf("place"));
        Assert.Contains("Share", (string)withValues[0]["function"]);
        Assert.Contains("Outer", (string)withValues[^1]["function"]);
        Assert.Equal("await Inner(total + 1);", (string)withValues[^1]["context_line"]);
    }

    [Fact]
    public async Task Inner_and_aggregated_exceptions_each_get_their_own()
    {
        var twice = Failures.Division(3);
        var error = new AggregateException(Failures.Division(1), new InvalidOperationException("wrapped", Failures.Division(2)), new AggregateException(twice, twice));
        var sent = await SentryEvents.Of(error, options => options.AddCapturedFrames().DisableDuplicateEventDetection());

        // Sentry lists them last first.
        Assert.Equal(["3", "3", "2", "1"], sent.ValuesOf("total"));
        Assert.All(sent.Exceptions(), exception => Assert.Equal(
            (string)exception["type"] == typeof(DivideByZeroException).FullName ? "parts was 0" : null,
            (string)exception["mechanism"]["data"]["Frames.Cause"]));
    }

    [Theory]
    [InlineData(StackTraceMode.Original, "1 2 3 4")]
    [InlineData(StackTraceMode.Enhanced, "1")]
    public async Task A_frame_into_which_Sentry_folds_several_calls_gets_nothing(StackTraceMode mode, string depths) =>
        Assert.Equal(depths, string.Join(' ', (await Send(Failures.Deep(4), mode)).ValuesOf("depth")));

    [Fact]
    public async Task The_users_stack_trace_factory_is_kept_and_may_drop_frames()
    {
        var sent = await SentryEvents.Of(Failures.Deep(2), options => options.AddCapturedFrames().UseStackTraceFactory(new WithoutInnermost(options)));
        Assert.Empty(sent.ValuesOf("total"));
        Assert.Equal(["1", "2"], sent.ValuesOf("depth"));
    }

    [Fact]
    public async Task An_event_stays_within_Sentrys_size_and_counts_what_it_left_out()
    {
        var text = string.Concat(Enumerable.Repeat("<é> ", 1000));
        var errors = Enumerable.Range(0, 200).Select(index => Record.Exception(() => Wide(index, text + 1, text + 2, text + 3, text + 4, text + 5, text + 6, text + 7, text + 8)));
        var sent = await SentryEvents.Of(new AggregateException(errors), options => options.AddCapturedFrames().AddCapturedFrames());

        var shown = sent.ValuesOf("index").Reverse().ToList();
        Assert.Equal(Enumerable.Range(0, shown.Count).Select(index => $"{index}"), shown);
        Assert.Equal(200, shown.Count + (int)sent["extra"]["Frames.Omitted"]);
        Assert.InRange(sent.ToJsonString().Length, 100_000, 1_000_000);
    }

    [Fact]
    public async Task An_exception_without_frames_is_sent_as_it_was()
    {
        var sent = await Send(new FormatException("never thrown"));
        Assert.Equal("never thrown", (string)sent.Exceptions().Single()["value"]);
        Assert.Null(sent["extra"]);
    }

    private static Task<JsonNode> Send(Exception error, StackTraceMode mode = StackTraceMode.Enhanced) => SentryEvents.Of(error, options =>
    {
        options.StackTraceMode = mode;

        // begin-snippet: sentry-options
        options.AddCapturedFrames();
        // end-snippet
    });

    [CaptureLocals]
    private static async Task Outer(int total)
    {
        var place = "outer";
        await Task.Yield();
        await Inner(total + 1);
        GC.KeepAlive(place);
    }

    [CaptureLocals]
    private static async Task Inner(int total)
    {
        var place = "inner";
        await Task.Yield();
        Rethrow(Record.Exception(() => Items(total).ToList()), "rethrow");
        GC.KeepAlive(place);
    }

    [CaptureLocals]
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void Rethrow(Exception error, string place)
    {
        ExceptionDispatchInfo.Throw(error);
        GC.KeepAlive(place);
    }

    [CaptureLocals]
    private static IEnumerable<int> Items(int total)
    {
        var place = "iterator";
        yield return place.Length;
        yield return new[] { "lambda" }.Sum(place => Failures.Share(place.Length, 0, ""));
    }

    [CaptureLocals]
    private static int Start(List<int> path) => Walk(path, 3) + 1;

    [CaptureLocals]
    private static int Walk(List<int> path, int depth) => depth == 0 ? Failures.Share(1, 0, "") + 1 : Walk(depth == 1 ? null : path, depth - 1) + 1;

    [CaptureLocals]
    private static void Wide(int index, string a, string b, string c, string d, string e, string f, string g, string h) => throw new FormatException();

    private sealed class WithoutInnermost(SentryOptions options) : ISentryStackTraceFactory
    {
        public SentryStackTrace Create(Exception exception = null)
        {
            var trace = new SentryStackTraceFactory(options).Create(exception);
            trace.Frames.RemoveAt(trace.Frames.Count - 1);
            return trace;
        }
    }
}
