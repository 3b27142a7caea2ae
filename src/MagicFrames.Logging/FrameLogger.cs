using MagicFrames.Telemetry;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Logging;

/// <summary>Passes entries on, adding to those whose exception has captured frames.</summary>
internal sealed class FrameLogger(ILogger inner, FrameLogOptions options) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (exception is null)
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
            return;
        }

        var replacement = AddFrames(logLevel, state, exception, ref formatter);
        if (replacement is null)
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
        }
        else
        {
            inner.Log(logLevel, eventId, replacement, exception, static (state, error) => state.Format(error));
        }
    }

    private static Func<TState, Exception?, string> WithText<TState>(
        Func<TState, Exception?, string> formatter,
        EntryAdditions additions
    ) => (state, exception) => additions.AddTo(formatter(state, exception));

    /// <returns>
    /// The state to log instead; null to log the entry's own, to which the frames may have been added.
    /// </returns>
    private State? AddFrames<TState>(
        LogLevel logLevel,
        TState state,
        Exception exception,
        ref Func<TState, Exception?, string> formatter
    )
    {
        try
        {
            if (!LoggedFrames.AreIn(exception) || !inner.IsEnabled(logLevel))
            {
                return null;
            }

            List<KeyValuePair<string, object?>> own = [.. state as IEnumerable<KeyValuePair<string, object?>> ?? []];
            var additions = EntryAdditions.For(exception, own, options);
            if (additions is null)
            {
                return null;
            }

            if (!TelemetryState.Is<TState>())
            {
                return State.Of(additions.AddTo(own), state, WithText(formatter, additions));
            }

            new TelemetryState(state!).Add(additions);
            formatter = WithText(formatter, additions);
            return null;
        }
        catch (Exception)
        {
            // A state may not be readable, as when its template has more names than arguments. Each provider has its
            // own way with that, so it gets the entry untouched.
            return null;
        }
    }
}

/// <summary>
/// The container's <see cref="ILogger{T}"/>. It adds frames even if a library has since replaced our factory.
/// </summary>
internal sealed class FrameLogger<T>(ILoggerFactory factory, FactoryWrapper wrapper)
    : Logger<T>(wrapper.EnsureWrapped(factory));
