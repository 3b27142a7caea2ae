using Microsoft.Extensions.Logging;

namespace MagicFrames.Logging;

/// <summary>
/// Wraps the factory and not the providers, so frames are rendered once an entry and filter rules still see each
/// provider's type.
/// </summary>
internal sealed class FrameLoggerFactory(ILoggerFactory inner, FrameLogOptions options, bool ownsInner) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new FrameLogger(inner.CreateLogger(categoryName), options);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        if (ownsInner)
        {
            inner.Dispose();
        }
    }
}
