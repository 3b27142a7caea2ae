using MagicFrames.Logging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace MagicFrames;

/// <summary>Puts variables into log entries, rendered and redacted as <see cref="Inspect.Options"/> says.</summary>
public static class LoggingExtensions
{
    /// <summary>
    /// Adds the captured frames of each logged exception to the entry's state, as <c>Frames.0.Method</c>,
    /// <c>Frames.0.Variables.total</c> and so on. It covers every provider, whether added before or after.
    /// </summary>
    /// <param name="builder">The logging builder. Call this after anything that replaces <see cref="ILoggerFactory"/>.</param>
    /// <param name="maxFrames">The most frames for one entry, nearest the cause first; <c>Frames.Omitted</c> counts the rest.</param>
    /// <param name="appendToMessage">Also adds them to the message, for providers that print no state, such as the simple console.</param>
    public static ILoggingBuilder AddCapturedFrames(
        this ILoggingBuilder builder,
        int maxFrames = 20,
        bool appendToMessage = false
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxFrames);
        var services = builder.Services;
        services.Replace(ServiceDescriptor.Singleton(new FrameLogSettings(maxFrames, appendToMessage)));

        var current = services.LastOrDefault(service =>
            service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService
        )
            ?? throw new MagicException(
                "There is no ILoggerFactory to add frames to. Call AddCapturedFrames inside services.AddLogging(...)."
            );
        if (current is not WrappingDescriptor)
        {
            // The container still builds the original factory, under a key that nobody else has.
            var key = new object();
            services[services.IndexOf(current)] = new WrappingDescriptor(current, key);
            services.Add(
                current switch
                {
                    { ImplementationInstance: { } instance } => new ServiceDescriptor(
                        typeof(ILoggerFactory),
                        key,
                        instance
                    ),
                    { ImplementationFactory: { } create } => new ServiceDescriptor(
                        typeof(ILoggerFactory),
                        key,
                        (provider, _) => create(provider),
                        current.Lifetime
                    ),
                    _ => new ServiceDescriptor(
                        typeof(ILoggerFactory),
                        key,
                        current.ImplementationType!,
                        current.Lifetime
                    ),
                }
            );
        }

        return builder;
    }

    /// <summary>Begins a logging scope that holds the caller's variables, but for loggers, rendered as they are now.</summary>
    /// <returns>What <see cref="ILogger.BeginScope"/> returns: dispose it to end the scope.</returns>
    public static IDisposable? BeginScopeWithLocals(this ILogger logger, Frame caller = default)
    {
        ArgumentNullException.ThrowIfNull(logger);
        KeyValuePair<string, object?>[] values =
        [
            .. caller
                .Variables.Where(variable => !typeof(ILogger).IsAssignableFrom(variable.Type))
                .Select(variable => KeyValuePair.Create<string, object?>(variable.Name, Inspect.RenderNamed(variable))),
        ];
        return logger.BeginScope(
            new LogState(values, () => string.Join(", ", values.Select(value => $"{value.Key} = {value.Value}")))
        );
    }

    private sealed class WrappingDescriptor(ServiceDescriptor original, object key)
        : ServiceDescriptor(
            typeof(ILoggerFactory),
            provider => new FrameLoggerFactory(
                provider.GetRequiredKeyedService<ILoggerFactory>(key),
                provider.GetRequiredService<FrameLogSettings>(),
                ownsInner: original.ImplementationInstance is null
            ),
            original.Lifetime
        );
}
