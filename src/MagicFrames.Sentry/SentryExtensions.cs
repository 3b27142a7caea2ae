using MagicFrames.Sentry;
using Sentry;

namespace MagicFrames;

/// <summary>Puts variables into Sentry's events, rendered and redacted as <see cref="Inspect.Options"/> says.</summary>
public static class SentryExtensions
{
    /// <summary>
    /// Gives each stack frame that was captured its variables and its statement, and the event its cause. Nothing that
    /// Sentry groups events by is changed, and a stack frame that cannot be matched for certain gets nothing.
    /// </summary>
    /// <returns>The options.</returns>
    public static SentryOptions AddCapturedFrames(this SentryOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (!options.GetAllExceptionProcessors().OfType<FramesProcessor>().Any())
        {
            options.AddExceptionProcessor(new FramesProcessor(options));
        }

        return options;
    }
}
