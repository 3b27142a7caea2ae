using System.Diagnostics;
using MagicFrames.Reporting;
using Sentry;

namespace MagicFrames.Sentry;

/// <summary>
/// Pairs captured frames with Sentry's. Sentry renames methods, hides some frames and folds a recursion into one, so
/// both sides are matched to the runtime's own trace: ours as in any report, and Sentry's by their addresses.
/// </summary>
internal static class FramePairs
{
    /// <summary>The pairs that are certain, innermost first.</summary>
    public static List<(ReportedFrame Report, SentryStackFrame StackFrame)> Of(
        ReportedFrames report,
        Exception exception,
        IList<SentryStackFrame> sent
    )
    {
        var frames = exception.GetFrames();
        if (frames.Count == 0 || sent.Count == 0)
        {
            return [];
        }

        var trace = new StackTrace(exception, fNeedFileInfo: true).GetFrames();
        var lines = Array.ConvertAll(trace, LineOf);
        var positions = TraceAlignment.Match(frames, lines, isCut: frames.Count == CapturedFrames.Limit);
        var sentAt = ByPositionIn(trace, sent);
        var partners = Array.ConvertAll(positions, position =>
            position is { } at ? sentAt.GetValueOrDefault(at) : null
        );

        // Only these are rendered, so that no value is given as "same as" one in a frame that the event lacks.
        var paired = report.In(exception, index => partners.ElementAtOrDefault(index) is not null);
        return [.. paired.Zip(partners.OfType<SentryStackFrame>())];
    }

    // The text may have a second line, which says that the exception was thrown again from here.
    private static TraceLine LineOf(StackFrame frame) =>
        new(new StackTrace(frame).ToString().Split(Environment.NewLine)[0]);

    private static Dictionary<int, SentryStackFrame> ByPositionIn(StackFrame[] trace, IList<SentryStackFrame> sent)
    {
        var addresses = Array.ConvertAll(trace, CodeAddress.Of);
        Dictionary<int, SentryStackFrame> byPosition = [];

        // Sentry's frames are outermost first.
        foreach (var atOneAddress in sent.Reverse().GroupBy(CodeAddress.Of))
        {
            var positions = Enumerable
                .Range(0, trace.Length)
                .Where(i => atOneAddress.Key.Covers(addresses[i]))
                .ToList();

            // With fewer frames than the runtime has there, nothing says which of the calls each one stands for.
            if (positions.Count != atOneAddress.Count())
            {
                continue;
            }

            foreach (var (position, stackFrame) in positions.Zip(atOneAddress))
            {
                byPosition[position] = stackFrame;
            }
        }

        return byPosition;
    }
}
