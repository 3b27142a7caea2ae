using MagicFrames.Basics;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Reporting;

/// <summary>The one way from an exception to the values that reports, logs and trackers show.</summary>
internal static class ReportedFrames
{
    /// <summary>The exception's own frames, innermost first, without those of its inner exceptions.</summary>
    /// <param name="exception">Any exception.</param>
    /// <param name="mostFrames">Spares the work for frames that the caller would leave out.</param>
    public static IReadOnlyList<ReportedFrame> Of(Exception exception, int mostFrames = CapturedFrames.Limit)
    {
        var shown = new ShownObjects();
        Snapshot? snapshot = null;
        List<ReportedFrame> frames = [];
        foreach (var frame in exception.GetFrames().Take(mostFrames))
        {
            var title = $"{TypeNames.Of(frame.Site.DeclaringType)}.{frame.Site.Member}";
            var roots = new FrameRoots(frame.Variables, frame.This, FieldsUsed: null, Mentioned: []);
            snapshot = Snapshot.Take(snapshot, frame.Site.GetHashCode(), roots, static each => each);
            shown.BeginFrame(title);
            frames.Add(new(frame, title, new FrameValues(roots, snapshot, shown, Inspect.Options).Render()));
        }

        return frames;
    }

    public static string? CauseOf(Exception exception) => null;
}
