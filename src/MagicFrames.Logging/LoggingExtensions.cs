using MagicFrames.Logging;
using MagicFrames.Telemetry;
using Microsoft.Extensions.Logging;

namespace MagicFrames;

/// <summary>Puts variables into log entries, rendered and redacted as <see cref="Inspect.Options"/> says.</summary>
public static class LoggingExtensions
{
    /// <summary>
    /// Adds the cause and the captured frames of each logged exception to the entry's state, as <c>Frames.Cause</c>,
    /// <c>Frames.0.Variables.total</c> and so on. It covers every provider, whether added before or after.
    /// </summary>
    /// <param name="builder">
    /// The logging builder. Call this after anything that replaces <see cref="ILoggerFactory"/>.
    /// </param>
    /// <param name="maxFrames">
    /// The most frames for one entry, nearest the cause first; <c>Frames.Omitted</c> counts the rest.
    /// </param>
    /// <param name="appendToMessage">
    /// Also adds them to the message, for providers that print no state, such as the simple console.
    /// </param>
    public static ILoggingBuilder AddCapturedFrames(
        this ILoggingBuilder builder,
        int maxFrames = LoggedFrames.DefaultMaxFrames,
        bool appendToMessage = false
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxFrames);
        Registration.Add(builder.Services, new() { MaxFrames = maxFrames, AppendToMessage = appendToMessage });
        return builder;
    }

    /// <inheritdoc cref="AddCapturedFrames(ILoggingBuilder, int, bool)"/>
    /// <param name="builder">
    /// The logging builder. Call this after anything that replaces <see cref="ILoggerFactory"/>.
    /// </param>
    /// <param name="configure">Sets the options, starting from their defaults.</param>
    public static ILoggingBuilder AddCapturedFrames(this ILoggingBuilder builder, Action<FrameLogOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(configure);
        var options = new FrameLogOptions();
        configure(options);
        Registration.Add(builder.Services, options);
        return builder;
    }

    /// <summary>
    /// Begins a logging scope that holds the caller's variables, but for loggers, rendered as they are now.
    /// </summary>
    /// <returns>What <see cref="ILogger.BeginScope"/> returns: dispose it to end the scope.</returns>
    public static IDisposable? BeginScopeWithLocals(this ILogger logger, Frame caller = default)
    {
        ArgumentNullException.ThrowIfNull(logger);
        List<KeyValuePair<string, object?>> values = [];
        foreach (var variable in caller.Variables.Where(variable => !typeof(ILogger).IsAssignableFrom(variable.Type)))
        {
            values.Add(new(variable.Name, Inspect.RenderNamed(variable)));
        }

        return logger.BeginScope(new LocalsScope(values));
    }
}
