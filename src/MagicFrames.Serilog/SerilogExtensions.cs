using MagicFrames.Serilog;
using MagicFrames.Telemetry;
using Serilog;
using Serilog.Configuration;

namespace MagicFrames;

/// <summary>
/// Puts variables into Serilog's events, rendered and redacted as <see cref="Inspect.Options"/> says.
/// </summary>
public static class SerilogExtensions
{
    /// <summary>
    /// Gives each event whose exception has captured frames the properties <c>ExceptionCause</c> and
    /// <c>CapturedFrames</c>. In a text template, <c>{CapturedFrames}</c> writes both as indented lines.
    /// </summary>
    /// <param name="enrich">The configuration's <c>Enrich</c>.</param>
    /// <param name="maxFrames">
    /// The most frames for one event, nearest the cause first; <c>CapturedFramesOmitted</c> counts the rest.
    /// </param>
    public static LoggerConfiguration WithCapturedFrames(
        this LoggerEnrichmentConfiguration enrich,
        int maxFrames = LoggedFrames.DefaultMaxFrames
    )
    {
        ArgumentNullException.ThrowIfNull(enrich);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxFrames);
        return enrich.With(new FramesEnricher(maxFrames));
    }
}
