using System.Text;
using System.Text.Json.Nodes;
using Sentry;
using Sentry.Extensibility;
using Sentry.Protocol.Envelopes;

namespace MagicFrames.Integrations.Tests.Trackers;

/// <summary>Captures an exception with a real Sentry client, whose transport keeps the envelope and sends nothing.</summary>
internal static class SentryEvents
{
    /// <returns>The event as it is in the serialized envelope.</returns>
    public static async Task<JsonNode> Of(Exception error, Action<SentryOptions> configure)
    {
        var transport = new MemoryTransport();
        var options = new SentryOptions { Dsn = "https://key@sentry.invalid/1", Transport = transport, SendClientReports = false };
        configure(options);
        using var client = new SentryClient(options);
        Assert.NotEqual(SentryId.Empty, client.CaptureException(error));

        // The lines are the envelope's header, the item's header, and the event.
        var envelope = await transport.Envelope.Task.WaitAsync(TimeSpan.FromMinutes(1));
        return JsonNode.Parse(envelope.Split('\n')[2]);
    }

    public static IEnumerable<JsonNode> Exceptions(this JsonNode sent) => sent["exception"]["values"].AsArray();

    /// <summary>The stack frames of an exception, innermost first.</summary>
    public static IEnumerable<JsonNode> Frames(this JsonNode exception) => (exception["stacktrace"]?["frames"].AsArray() ?? []).Reverse();

    /// <summary>The value of one variable in each frame that has it, for all of an event's exceptions.</summary>
    public static IEnumerable<string> ValuesOf(this JsonNode sent, string name) =>
        sent.Exceptions().SelectMany(Frames).Select(frame => (string)frame["vars"]?[name]).Where(value => value is not null);

    private sealed class MemoryTransport : ITransport
    {
        public TaskCompletionSource<string> Envelope { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public async Task SendEnvelopeAsync(Envelope envelope, CancellationToken cancellationToken = default)
        {
            using var bytes = new MemoryStream();
            await envelope.SerializeAsync(bytes, logger: null, cancellationToken);
            Envelope.SetResult(Encoding.UTF8.GetString(bytes.ToArray()));
        }
    }
}
