using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace MagicFrames.Integrations.Tests.Trackers;

/// <summary>The only tests that set the static <see cref="Log.Logger"/>.</summary>
public sealed class SerilogTests : IDisposable
{
    private readonly MemorySink sink = new();

    public SerilogTests()
    {
        // begin-snippet: serilog-enrich
        Log.Logger = new LoggerConfiguration()
            .Enrich.WithCapturedFrames()
            .WriteTo.Sink(sink)
            .CreateLogger();
        // end-snippet
    }

    public void Dispose() => Log.CloseAndFlush();

    [Fact]
    public void The_cause_and_the_frames_are_structured_properties()
    {
        Log.Error(new InvalidOperationException("outer", Failures.Deep(1)), "Order {Id} failed", 7);

        var json = JsonOf(sink.Events.Single());
        Assert.Equal(("Order {Id} failed", 7), (json.GetProperty("@mt").GetString(), json.GetProperty("Id").GetInt32()));
        Assert.Equal("parts was 0", json.GetProperty("ExceptionCause").GetString());

        var frames = json.GetProperty("CapturedFrames");
        Assert.Equal([$"{typeof(Failures)}.Share", $"{typeof(Failures)}.Descend"], frames.EnumerateArray().Select(frame => frame.GetProperty("Method").GetString()));
        Assert.Equal("return total / parts + apiKey.Length;", frames[0].GetProperty("Statement").GetString());
        Assert.Equal(JsonValueKind.Number, frames[0].GetProperty("Line").ValueKind);
        Assert.Equal("4711", frames[0].GetProperty("Variables").GetProperty("total").GetString());
        Assert.DoesNotContain(Failures.Secret, json.GetRawText());
    }

    [Fact]
    public void An_entry_from_ILogger_has_the_values_at_the_throw()
    {
        using var services = new ServiceCollection().AddSerilog(Log.Logger).BuildServiceProvider();
        var factory = services.GetRequiredService<Microsoft.Extensions.Logging.ILoggerFactory>();
        Logging.Messages.OrderFailed(factory.CreateLogger("test"), Failures.Mended(), 7);

        var json = JsonOf(sink.Events.Single());
        var frame = json.GetProperty("CapturedFrames")[0];
        Assert.Equal("line.Quantity was 0", json.GetProperty("ExceptionCause").GetString());
        Assert.Equal("line.Quantity", frame.GetProperty("FailingPart").GetString());
        Assert.Equal("Line { Quantity = 0 }", frame.GetProperty("Variables").GetProperty("line").GetString());
    }

    [Fact]
    public void An_event_without_frames_gains_nothing()
    {
        Log.Error(new FormatException(), "It failed");
        Log.Information("It worked");
        Assert.Equal([0, 0], sink.Events.Select(sent => sent.Properties.Count));
    }

    [Fact]
    public void A_text_template_shows_them_as_lines()
    {
        // begin-snippet: serilog-template
        const string OutputTemplate = "[{Level:u3}] {Message:lj}{NewLine}{CapturedFrames}{Exception}";
        // end-snippet

        Log.Information("It began");
        Log.Error(Failures.Division(), "It failed");
        using var text = new StringWriter();
        sink.Events.ForEach(sent => new MessageTemplateTextFormatter(OutputTemplate).Format(sent, text));

        Assert.Matches(
            """
            ^\[INF] It began
            \[ERR] It failed
            Cause: parts was 0
            Failures.Share in .*Failures.cs:line \d+
                return total / parts \+ apiKey.Length;
                               \^{5}
                total = 4711
                parts = 0
                apiKey = \[redacted]
            System.DivideByZeroException
            """,
            text.ToString().ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Frames_past_the_limit_are_counted_and_a_sub_logger_leaves_them_alone()
    {
        using var logger = new LoggerConfiguration().Enrich.WithCapturedFrames(maxFrames: 2).WriteTo.Logger(Log.Logger).CreateLogger();
        logger.Error(Failures.Deep(4), "It failed");

        var json = JsonOf(sink.Events.Single());
        Assert.Equal((2, 3), (json.GetProperty("CapturedFrames").GetArrayLength(), json.GetProperty("CapturedFramesOmitted").GetInt32()));
        Assert.Contains("(frames left out: 3)", sink.Events.Single().Properties["CapturedFrames"].ToString());
    }

    [Fact]
    public async Task Request_logging_gets_the_frames()
    {
        await using var services = new ServiceCollection().AddLogging().AddSerilog(_ => { }, preserveStaticLogger: true).BuildServiceProvider();
        var app = new ApplicationBuilder(services).UseSerilogRequestLogging();
        app.Run([CaptureLocals] async (context) =>
        {
            var total = 4711;
            await Task.Yield();
            context.Response.StatusCode = Failures.Share(total, 0, Failures.Secret);
        });
        await Assert.ThrowsAsync<DivideByZeroException>(() => app.Build()(new DefaultHttpContext()));

        var json = JsonOf(sink.Events.Single());
        Assert.Equal(500, json.GetProperty("StatusCode").GetInt32());
        Assert.Equal("parts was 0", json.GetProperty("ExceptionCause").GetString());
        Assert.Equal(["4711", "4711"], json.GetProperty("CapturedFrames").EnumerateArray().Select(frame => frame.GetProperty("Variables").GetProperty("total").GetString()));
    }

    private static JsonElement JsonOf(LogEvent sent)
    {
        using var json = new StringWriter();
        new CompactJsonFormatter().Format(sent, json);
        return JsonElement.Parse(json.ToString());
    }
}
