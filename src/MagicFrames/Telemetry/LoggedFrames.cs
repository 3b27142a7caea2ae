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
        List<LoggedFrame> frames = [];
        var total = 0;
        foreach (var exception in ExceptionTree.CausesFirst(logged))
        {
            total += exception.GetFrames().Count;
            if (frames.Count < maxFrames)
            {
                var reports = ReportedFrames.Of(exception, maxFrames - frames.Count);
                frames.AddRange(
                    reports.Select(
                        (report, i) => new LoggedFrame(exception, report, i == 0 ? exception.Explain() : null)
                    )
                );
            }
        }

        return new LoggedFrames(frames, total);
    }
}
