using Serilog.Core;
using Serilog.Events;

namespace MagicFrames.Integrations.Tests;

/// <summary>Keeps Serilog's events.</summary>
internal sealed class MemorySink : ILogEventSink
{
    public List<LogEvent> Events { get; } = [];

    public static string TextOf(LogEventPropertyValue value) => value is ScalarValue scalar ? $"{scalar.Value}" : value.ToString();

    public void Emit(LogEvent logEvent) => Events.Add(logEvent);
}
