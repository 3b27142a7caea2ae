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
        Exception exception,
        IList<SentryStackFrame> sent
    )
    {
        var reports = ReportedFrames.Of(exception);
        if (reports.Count == 0 || sent.Count == 0)
        {
            return [];
        }

        var trace = new StackTrace(exception, fNeedFileInfo: true).GetFrames();
        var lines = Array.ConvertAll(trace, LineOf);
        var isCut = reports.Count == CapturedFrames.Limit;
        var positions = TraceAlignment.Match([.. reports.Select(report => report.Frame)], lines, isCut);
        var sentAt = ByPositionIn(trace, sent);

        List<(ReportedFrame, SentryStackFrame)> pairs = [];
        for (var i = 0; i < reports.Count; i++)
        {
            if (positions[i] is { } position && sentAt.TryGetValue(position, out var stackFrame))
            {
                pairs.Add((reports[i], stackFrame));
            }
        }

        return pairs;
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
