using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Buffering;
using Microsoft.Extensions.Diagnostics.Enrichment;
using Microsoft.Extensions.Logging;
using Serilog;

namespace MagicFrames.Integrations.Tests.Logging;

/// <summary>Libraries that replace the logger factory: Microsoft's redaction, enrichment and buffering, and Serilog.</summary>
public sealed class FactoryTests : IDisposable
{
    private readonly RecordingProvider provider = new();

    public void Dispose() => provider.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Redaction_still_applies(bool appendToMessage)
    {
        using var services = Build(logging => EnableRedaction(logging).AddCapturedFrames(appendToMessage: appendToMessage));
        GeneratedMessages.ChargeFailed(FactoryLogger(services), Failures.Division(), 7, "card-1111");

        var entry = provider.Entries.Single();
        Assert.Equal("Charge 7 failed for 1111", entry.Message.Split(Environment.NewLine)[0]);
        Assert.Equal(appendToMessage, entry.Message.Contains("Frames.0.Variables.total = 4711"));
        Assert.Equal(("1111", "4711"), (entry.Texts["Card"], entry.Texts["Frames.0.Variables.total"]));
        Assert.DoesNotContain(entry.Texts.Values, text => text.Contains("card-"));
    }

    [Fact]
    public void The_next_entry_of_the_thread_has_nothing_left_over()
    {
        using var services = Build(logging => EnableRedaction(logging).AddCapturedFrames(appendToMessage: true));
        GeneratedMessages.ChargeFailed(FactoryLogger(services), Failures.Division(), 7, "card-1111");
        GeneratedMessages.OrderFailed(FactoryLogger(services), null, 8);

        Assert.Equal("Order 8 failed", provider.Entries[1].Message);
        Assert.Equal(["Id", "{OriginalFormat}"], provider.Entries[1].Values.Keys.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Enrichment_still_applies_and_turning_it_on_later_does_not_displace_us()
    {
        using var services = Build(logging => EnableRedaction(logging).AddCapturedFrames().EnableEnrichment().Services.AddLogEnricher<RegionEnricher>());
        Messages.OrderFailed(FactoryLogger(services), Failures.Division(), 7);
        GeneratedMessages.OrderFailed(FactoryLogger(services), Failures.Division(), 7);

        Assert.Equal(2, provider.Entries.Count);
        Assert.All(provider.Entries, entry => Assert.Equal(
            ("Order 7 failed", "north", "4711"), (entry.Message, entry.Texts["Region"], entry.Texts["Frames.0.Variables.total"])));
    }

    [Fact]
    public void A_buffered_entry_keeps_its_frames()
    {
        using var services = Build(logging => EnableRedaction(logging).AddGlobalBuffer(LogLevel.Error).AddCapturedFrames());
        GeneratedMessages.ChargeFailed(FactoryLogger(services), Failures.Division(1), 7, "card-1111");
        Messages.OrderFailed(FactoryLogger(services), Failures.Division(2), 8);
        Assert.Empty(provider.Entries);

        services.GetRequiredService<GlobalLogBuffer>().Flush();
        Assert.Equal(
            [("Charge 7 failed for 1111", "1"), ("Order 8 failed", "2")],
            provider.Entries.Select(entry => (entry.Message, entry.Texts["Frames.0.Variables.total"])));
    }

    [Fact]
    public void Serilogs_factory_is_wrapped()
    {
        var sink = new MemorySink();
        using var serilog = new LoggerConfiguration().WriteTo.Sink(sink).CreateLogger();
        using var services = Build(logging => logging.Services.AddSerilog(serilog).AddLogging(later => later.AddCapturedFrames(appendToMessage: true)));
        Messages.OrderFailed(FactoryLogger(services), Failures.Division(1), 7);
        Messages.OrderFailed(services.GetRequiredService<ILogger<FactoryTests>>(), Failures.Division(2), 7);

        Assert.Equal(["1", "2"], sink.Events.Select(sent => MemorySink.TextOf(sent.Properties["Frames.0.Variables.total"])));
        Assert.Contains("Frames.0.Variables.total = 1", sink.Events[0].RenderMessage());
        Assert.Equal(sink.Events[0].MessageTemplate.Text, sink.Events[1].MessageTemplate.Text);
    }

    [Fact]
    public void A_factory_that_displaces_ours_is_reported_once_and_injected_loggers_still_get_frames()
    {
        var sink = new MemorySink();
        using var serilog = new LoggerConfiguration().WriteTo.Sink(sink).CreateLogger();
        using var services = Build(logging => logging.AddCapturedFrames().Services.AddSerilog(serilog));
        services.GetRequiredService<ILogger<string>>();
        Messages.OrderFailed(services.GetRequiredService<ILogger<FactoryTests>>(), Failures.Division(), 7);

        Assert.Equal(2, sink.Events.Count);
        Assert.Matches("SerilogLoggerFactory.*Call AddCapturedFrames after", sink.Events[0].RenderMessage());
        Assert.Equal("4711", MemorySink.TextOf(sink.Events[1].Properties["Frames.0.Variables.total"]));
        Assert.Equal(typeof(FactoryTests).FullName, MemorySink.TextOf(sink.Events[1].Properties["SourceContext"]));
    }

    [Theory]
    [InlineData("redaction")]
    [InlineData("enrichment")]
    [InlineData("buffering")]
    public void Each_of_Microsofts_features_displaces_ours_when_it_is_the_first_and_comes_later(string feature)
    {
        using var services = Build(logging => _ = feature switch
        {
            "redaction" => EnableRedaction(logging.AddCapturedFrames()),
            "enrichment" => logging.AddCapturedFrames().EnableEnrichment(),
            _ => logging.AddCapturedFrames().AddGlobalBuffer(LogLevel.Debug),
        });
        Messages.OrderFailed(services.GetRequiredService<ILogger<FactoryTests>>(), Failures.Division(), 7);
        Messages.OrderFailed(FactoryLogger(services), Failures.Division(), 8);

        Assert.Contains("Call AddCapturedFrames after", provider.Entries[0].Message);
        Assert.Equal([false, true, false], provider.Entries.Select(entry => entry.Texts.ContainsKey("Frames.Cause")));
    }

    [Fact]
    public void An_entry_that_passes_through_two_of_our_factories_gets_its_frames_once()
    {
        using var first = LoggerFactory.Create(logging => logging.AddProvider(provider).AddCapturedFrames(appendToMessage: true));
        using var services = new ServiceCollection().AddSingleton(first).AddLogging(logging => logging.AddCapturedFrames(appendToMessage: true)).BuildServiceProvider();
        Messages.OrderFailed(FactoryLogger(services), Failures.Division(), 7);
        Assert.Single(provider.Entries.Single().Message.Split(Environment.NewLine), "Frames.0.Variables.total = 4711");
    }

    private static ILoggingBuilder EnableRedaction(ILoggingBuilder logging)
    {
        logging.Services.AddRedaction(redaction => redaction.SetRedactor<LastFourRedactor>(PrivateAttribute.Class));
        return logging.EnableRedaction(options => options.ApplyDiscriminator = false);
    }

    private static Microsoft.Extensions.Logging.ILogger FactoryLogger(ServiceProvider services) =>
        services.GetRequiredService<ILoggerFactory>().CreateLogger("test");

    private ServiceProvider Build(Action<ILoggingBuilder> configure) => new ServiceCollection()
        .AddLogging(logging => configure(logging.AddProvider(provider)))
        .BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true, ValidateScopes = true });

    private sealed class RegionEnricher : ILogEnricher
    {
        public void Enrich(IEnrichmentTagCollector collector) => collector.Add("Region", "north");
    }
}
