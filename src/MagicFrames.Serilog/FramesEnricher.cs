using MagicFrames.Telemetry;
using Serilog.Core;
using Serilog.Events;

namespace MagicFrames.Serilog;

/// <summary>
/// Adds the properties. If this throws, Serilog reports that to its <c>SelfLog</c> and still writes the event.
/// </summary>
internal sealed class FramesEnricher(int maxFrames) : ILogEventEnricher
{
    private const string FramesName = "CapturedFrames";

    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        // An event that a logger passes to a sub-logger may have its frames already.
        if (logEvent.Exception is null || logEvent.Properties.ContainsKey(FramesName))
        {
            return;
        }

        var logged = LoggedFrames.Of(logEvent.Exception, maxFrames);
        if (logged.Frames.Count == 0)
        {
            return;
        }

        if (logged.Cause is { } cause)
        {
            logEvent.AddPropertyIfAbsent(new("ExceptionCause", new ScalarValue(cause)));
        }

        logEvent.AddPropertyIfAbsent(new(FramesName, FramesValue.Of(logged)));
        if (logged.Total > logged.Frames.Count)
        {
            logEvent.AddPropertyIfAbsent(
                new("CapturedFramesOmitted", new ScalarValue(logged.Total - logged.Frames.Count))
            );
        }
    }
}
