using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Logging;

/// <summary>Puts our loggers in front of those that a container has.</summary>
internal static class Registration
{
    public static void Add(IServiceCollection services, FrameLogOptions options)
    {
        var factory = LastOf(services, typeof(ILoggerFactory))
            ?? throw new MagicException(
                "There is no ILoggerFactory to add frames to. Call AddCapturedFrames inside services.AddLogging(...)."
            );

        services.Replace(ServiceDescriptor.Singleton(_ => new FactoryWrapper(options)));
        if (factory is not WrappingDescriptor)
        {
            // The last registration wins. The original stays, or a second EnableRedaction or EnableEnrichment would
            // find Microsoft's factory missing and register it again, after ours.
            var key = new object();
            services.Add(WithKey(factory, key));
            services.Add(new WrappingDescriptor(factory, key));
        }

        var typedLogger = LastOf(services, typeof(ILogger<>));
        if (typedLogger?.ImplementationType == typeof(Logger<>))
        {
            services[services.IndexOf(typedLogger)] = new(
                typeof(ILogger<>),
                typeof(FrameLogger<>),
                typedLogger.Lifetime
            );
        }
    }

    private static ServiceDescriptor? LastOf(IServiceCollection services, Type type) =>
        services.LastOrDefault(service => service.ServiceType == type && !service.IsKeyedService);

    /// <summary>Lets the container build the original factory for us, under a key that nobody else has.</summary>
    private static ServiceDescriptor WithKey(ServiceDescriptor original, object key)
    {
        if (original.ImplementationInstance is { } instance)
        {
            return new(original.ServiceType, key, instance);
        }

        if (original.ImplementationFactory is { } create)
        {
            return new(original.ServiceType, key, (provider, _) => create(provider), original.Lifetime);
        }

        return new(original.ServiceType, key, original.ImplementationType!, original.Lifetime);
    }

    /// <summary>Has a type of its own so that a second call can recognise it.</summary>
    private sealed class WrappingDescriptor(ServiceDescriptor original, object key)
        : ServiceDescriptor(typeof(ILoggerFactory), provider => Create(provider, original, key), original.Lifetime)
    {
        private static ILoggerFactory Create(IServiceProvider provider, ServiceDescriptor original, object key)
        {
            var factory = provider.GetRequiredKeyedService<ILoggerFactory>(key);
            var isMadeByContainer = original.ImplementationInstance is null;
            return provider.GetRequiredService<FactoryWrapper>().Wrap(factory, ownsFactory: isMadeByContainer);
        }
    }
}
