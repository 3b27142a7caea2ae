using MagicFrames.Reporting;

namespace MagicFrames.Telemetry;

/// <summary>The frames of an exception and of all those inside it, from the cause outwards.</summary>
/// <param name="Frames">The frames within the limit.</param>
/// <param name="Total">How many were captured in all.</param>
internal sealed record LoggedFrames(IReadOnlyList<LoggedFrame> Frames, int Total)
{
    public const int DefaultMaxFrames = 20;

    /// <summary>The first cause that is known. Only an aggregate exception can have more than one.</summary>
    public string? Cause => Frames.FirstOrDefault(frame => frame.Cause is not null)?.Cause;

    public static bool AreIn(Exception logged) =>
        ExceptionTree.CausesFirst(logged).Any(exception => exception.GetFrames().Count > 0);

    public static LoggedFrames Of(Exception logged, int maxFrames)
    {
        if (!AreIn(logged))
        {
            return new LoggedFrames([], 0);
        }

        var report = new ReportedFrames(logged);
        List<LoggedFrame> frames = [];
        var total = 0;
        foreach (var exception in ExceptionTree.CausesFirst(logged))
        {
            total += exception.GetFrames().Count;
            if (frames.Count < maxFrames)
            {
                var cause = report.CauseOf(exception);
                var own = report.In(exception, maxFrames - frames.Count);
                frames.AddRange(own.Select((frame, i) => new LoggedFrame(exception, frame, i == 0 ? cause : null)));
            }
        }

        return new LoggedFrames(frames, total);
    }
}
