using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.Logging;

/// <summary>Reads the state at once, because some loggers use it again for the next entry.</summary>
internal sealed record Entry(object State, string Message, Exception Exception)
{
    public Dictionary<string, object> Values { get; } = new(State as IEnumerable<KeyValuePair<string, object>> ?? []);

    public Dictionary<string, string> Texts { get; } =
        (State as IEnumerable<KeyValuePair<string, object>> ?? []).ToDictionary(value => value.Key, value => $"{value.Value}");
}

internal sealed class RecordingProvider : ILoggerProvider, ILogger
{
    public List<Entry> Entries { get; } = [];

    public List<object> Scopes { get; } = [];

    public bool IsDisposed { get; private set; }

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state)
    {
        Scopes.Add(state);
        return null;
    }

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
        Entries.Add(new(state, formatter(state, exception), exception));

    public void Dispose() => IsDisposed = true;
}
