using MagicFrames.Reporting;
using Sentry;
using Sentry.Extensibility;
using Sentry.Protocol;

namespace MagicFrames.Sentry;

/// <summary>
/// Adds to the exceptions that Sentry has put in an event. It runs after Sentry's own processor and before the user's
/// <c>BeforeSend</c>, and leaves the choice of stack trace factory to the user.
/// </summary>
internal sealed class FramesProcessor(SentryOptions options) : ISentryEventExceptionProcessor
{
    // Sentry drops an event of more than a megabyte, and JSON can take six bytes for one character.
    private const int MostCharacters = 128 * 1024;

    private const string CauseKey = "Frames.Cause";

    public void Process(Exception exception, SentryEvent sentryEvent)
    {
        try
        {
            var pairs = ExceptionPairs.Of(exception, sentryEvent.SentryExceptions ?? []);
            var report = new ReportedFrames(exception);
            AddCauses(report, pairs, sentryEvent);
            AddFrames(report, pairs, sentryEvent);
        }
        catch (Exception failure)
        {
            // Sentry would drop the whole event.
            options.DiagnosticLogger?.Log(SentryLevel.Error, "Captured frames could not be added.", failure);
        }
    }

    /// <summary>Not in the message or the fingerprint, by which events are grouped.</summary>
    private static void AddCauses(
        ReportedFrames report,
        List<(Exception Thrown, SentryException Sent)> pairs,
        SentryEvent sentryEvent
    )
    {
        foreach (var (thrown, sent) in pairs)
        {
            if (report.CauseOf(thrown) is not { } cause)
            {
                continue;
            }

            sent.Mechanism?.Data.TryAdd(CauseKey, cause);
            if (!sentryEvent.Extra.ContainsKey(CauseKey))
            {
                sentryEvent.SetExtra(CauseKey, cause);
            }
        }
    }

    private static void AddFrames(
        ReportedFrames report,
        List<(Exception Thrown, SentryException Sent)> pairs,
        SentryEvent sentryEvent
    )
    {
        var room = MostCharacters;
        var omitted = 0;
        foreach (var (thrown, sent) in pairs)
        {
            if (room <= 0)
            {
                omitted += thrown.GetFrames().Count;
                continue;
            }

            foreach (var (frame, stackFrame) in FramePairs.Of(report, thrown, sent.Stacktrace?.Frames ?? []))
            {
                room -= SizeOf(frame);
                if (room >= 0)
                {
                    Fill(stackFrame, frame);
                }
                else
                {
                    omitted++;
                }
            }
        }

        if (omitted > 0)
        {
            sentryEvent.SetExtra("Frames.Omitted", omitted);
        }
    }

    private static int SizeOf(ReportedFrame report) =>
        (report.Statement?.Length ?? 0) + report.Values.Sum(value => value.Name.Length + value.Text.Length);

    private static void Fill(SentryStackFrame stackFrame, ReportedFrame report)
    {
        // Sentry groups by this line on some platforms, but not on .NET.
        stackFrame.ContextLine ??= report.Statement;
        foreach (var value in report.Values)
        {
            stackFrame.Vars.TryAdd(value.Name, value.Text);
        }

        if (report.Note is not null)
        {
            stackFrame.Vars.TryAdd("(note)", report.Note);
        }
    }
}
