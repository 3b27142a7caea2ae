using Microsoft.Extensions.Logging;
using NLog.Extensions.Logging;
using OpenTelemetry.Logs;
using Serilog;

namespace MagicFrames.Integrations.Tests.Logging;

/// <summary>An entry as a logging library holds it after reading it from the provider interface.</summary>
internal sealed record Received(string Message, Dictionary<string, string> Values, Exception Exception);

/// <summary>The providers of other libraries, each writing to memory.</summary>
internal static class RealProviders
{
    /// <returns>What gives the entries that were logged.</returns>
    public static Func<IEnumerable<Received>> Add(ILoggingBuilder logging, string library) => library switch
    {
        "Serilog" => AddSerilog(logging),
        "NLog" => AddNLog(logging),
        _ => AddOpenTelemetry(logging),
    };

    private static Func<IEnumerable<Received>> AddSerilog(ILoggingBuilder logging)
    {
        var sink = new MemorySink();
        logging.AddSerilog(new LoggerConfiguration().WriteTo.Sink(sink).CreateLogger(), dispose: true);
        return () => sink.Events.Select(sent => new Received(
            sent.RenderMessage(),
            sent.Properties.ToDictionary(property => property.Key, property => MemorySink.TextOf(property.Value)),
            sent.Exception));
    }

    private static Func<IEnumerable<Received>> AddNLog(ILoggingBuilder logging)
    {
        List<Received> entries = [];
        var target = new NLog.Targets.MethodCallTarget("memory", (sent, _) => entries.Add(new(
            sent.FormattedMessage,
            sent.Properties.ToDictionary(property => $"{property.Key}", property => $"{property.Value}"),
            sent.Exception)));
        var factory = new NLog.LogFactory();
        var configuration = new NLog.Config.LoggingConfiguration(factory);
        configuration.AddRuleForAllLevels(target);
        factory.Configuration = configuration;
        logging.AddProvider(new NLogLoggerProvider(new NLogProviderOptions(), factory));
        return () => entries;
    }

    private static Func<IEnumerable<Received>> AddOpenTelemetry(ILoggingBuilder logging)
    {
        List<LogRecord> records = [];
        logging.AddOpenTelemetry(options =>
        {
            options.IncludeFormattedMessage = true;
            options.AddInMemoryExporter(records);
        });
        return () => records.Select(sent => new Received(
            sent.FormattedMessage,
            (sent.Attributes ?? []).ToDictionary(attribute => attribute.Key, attribute => $"{attribute.Value}"),
            sent.Exception));
    }
}
