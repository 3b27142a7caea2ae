using Microsoft.Extensions.Compliance.Classification;
using Microsoft.Extensions.Compliance.Redaction;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.Logging;

/// <summary>Written by the generator of Microsoft.Extensions.Telemetry, whose methods share one state for each thread.</summary>
internal static partial class GeneratedMessages
{
    [LoggerMessage(LogLevel.Error, "Order {Id} failed")]
    public static partial void OrderFailed(ILogger logger, Exception exception, int id);

    [LoggerMessage(LogLevel.Error, "Charge {Id} failed for {Card}")]
    public static partial void ChargeFailed(ILogger logger, Exception exception, int id, [Private] string card);
}

[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class PrivateAttribute() : DataClassificationAttribute(Class)
{
    public static DataClassification Class => new("shop", "private");
}

internal sealed class LastFourRedactor : Redactor
{
    public override int GetRedactedLength(ReadOnlySpan<char> input) => 4;

    public override int Redact(ReadOnlySpan<char> source, Span<char> destination)
    {
        source[^4..].CopyTo(destination);
        return 4;
    }
}
