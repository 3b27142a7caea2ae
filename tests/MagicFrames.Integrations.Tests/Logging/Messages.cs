using Microsoft.Extensions.Logging;

// Most programs log through the extension methods, and some get the template wrong.
#pragma warning disable CA1848, CA2017, CA2253

namespace MagicFrames.Integrations.Tests.Logging;

internal static class Messages
{
    public static void OrderFailed(ILogger logger, Exception error, int id) => logger.LogError(error, "Order {Id} failed", id);

    public static void Destructured(ILogger logger, Exception error) => logger.LogError(error, "Order {@Order} of {Total:0.00} failed", new { Id = 7 }, 2.5);

    public static void Positional(ILogger logger, Exception error) => logger.LogError(error, "Order {0} of {1} failed", 7, "Ann");

    public static void WithoutArguments(ILogger logger, Exception error) => logger.LogError(error, "It failed");

    public static void TooFewArguments(ILogger logger, Exception error) => logger.LogError(error, "Order {Id} of {Customer} failed", 7);

    public static void TooManyArguments(ILogger logger, Exception error) => logger.LogError(error, "Order {Id} failed", 7, 8);

    public static void Unstructured(ILogger logger, Exception error) => logger.Log(LogLevel.Error, new EventId(3, "Plain"), 7, error, (id, _) => $"Order {id} failed");

    public static void WithoutState(ILogger logger, Exception error) => logger.Log<object>(LogLevel.Error, default, null, error, (_, _) => "It failed");

    public static void FailingFormatter(ILogger logger, Exception error) => logger.Log(LogLevel.Error, default, 7, error, (_, _) => throw new FormatException());
}
