using Microsoft.Extensions.Logging;

namespace MagicFrames.Logging;

/// <summary>
/// Wraps the logger factory of one container, and notices when a later registration has displaced ours.
/// </summary>
internal sealed partial class FactoryWrapper(FrameLogOptions options)
{
    private volatile bool hasWrapped;
    private bool hasWarned;

    public ILoggerFactory Wrap(ILoggerFactory factory, bool ownsFactory)
    {
        hasWrapped = true;
        return new FrameLoggerFactory(factory, options, ownsFactory);
    }

    /// <param name="factory">The container's factory, which is ours unless another was registered later.</param>
    public ILoggerFactory EnsureWrapped(ILoggerFactory factory)
    {
        if (hasWrapped)
        {
            return factory;
        }

        WarnOnce(factory);
        return new FrameLoggerFactory(factory, options, ownsInner: false);
    }

    [LoggerMessage(
        LogLevel.Warning,
        "{Factory} replaced the ILoggerFactory after AddCapturedFrames was called. An injected ILogger<T> still gets "
            + "captured frames, but a logger from the factory, such as ASP.NET Core's for unhandled exceptions, does "
            + "not. Call AddCapturedFrames after the call that replaces it, such as AddSerilog or EnableRedaction."
    )]
    private static partial void FactoryWasReplaced(ILogger logger, string factory);

    private void WarnOnce(ILoggerFactory factory)
    {
        var hadWarned = Interlocked.Exchange(ref hasWarned, true);
        if (hadWarned)
        {
            return;
        }

        try
        {
            FactoryWasReplaced(factory.CreateLogger("MagicFrames"), factory.GetType().Name);
        }
        catch (Exception)
        {
            // A provider that fails on our warning must not stop the service that only asked for a logger.
        }
    }
}
