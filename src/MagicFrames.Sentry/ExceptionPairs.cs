using System.Globalization;
using MagicFrames.Reporting;
using Sentry.Protocol;

namespace MagicFrames.Sentry;

/// <summary>
/// Finds the real exception behind each of an event's, by the path to it that Sentry notes in its mechanism.
/// </summary>
internal static class ExceptionPairs
{
    private const string AggregatedPrefix = nameof(AggregateException.InnerExceptions) + "[";

    /// <summary>From the cause outwards. An entry that somebody else has added or changed is left out.</summary>
    public static List<(Exception Thrown, SentryException Sent)> Of(Exception root, IEnumerable<SentryException> sent)
    {
        List<(Exception Thrown, SentryException Sent)> pairs = [];
        Dictionary<int, Exception> byId = [];

        // Sentry lists an exception after those inside it, so backwards each parent is known before its children.
        foreach (var entry in sent.Reverse())
        {
            var thrown =
                pairs.Count == 0 && entry.Mechanism?.ParentId is null ? root : FindInner(entry.Mechanism, byId);
            if (thrown is null || thrown.GetType().FullName != entry.Type)
            {
                continue;
            }

            pairs.Add((thrown, entry));
            if (entry.Mechanism?.ExceptionId is { } id)
            {
                byId[id] = thrown;
            }
        }

        var byException = pairs.ToLookup(
            pair => pair.Thrown,
            (IEqualityComparer<Exception>)ReferenceEqualityComparer.Instance
        );
        return [.. ExceptionTree.CausesFirst(root).SelectMany(exception => byException[exception])];
    }

    private static Exception? FindInner(Mechanism? mechanism, Dictionary<int, Exception> byId)
    {
        if (mechanism is not { ParentId: { } parentId, Source: { } source })
        {
            return null;
        }

        var parent = byId.GetValueOrDefault(parentId);
        if (source == nameof(Exception.InnerException))
        {
            return parent?.InnerException;
        }

        if (
            parent is not AggregateException aggregate
            || !source.StartsWith(AggregatedPrefix, StringComparison.Ordinal)
        )
        {
            return null;
        }

        var digits = source.AsSpan(AggregatedPrefix.Length).TrimEnd(']');
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var index)
            ? aggregate.InnerExceptions.ElementAtOrDefault(index)
            : null;
    }
}
