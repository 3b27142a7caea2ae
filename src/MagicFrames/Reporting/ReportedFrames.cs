using MagicFrames.Basics;

namespace MagicFrames.Reporting;

/// <summary>The one way from an exception to the values that reports, logs and trackers show.</summary>
internal static class ReportedFrames
{
    /// <summary>The exception's own frames, innermost first, without those of its inner exceptions.</summary>
    /// <param name="exception">Any exception.</param>
    /// <param name="mostFrames">Spares the work for frames that the caller would leave out.</param>
    public static IReadOnlyList<ReportedFrame> Of(Exception exception, int mostFrames = CapturedFrames.Limit) =>
        [.. exception.GetFrames().Take(mostFrames).Select(Describe)];

    private static ReportedFrame Describe(Frame frame)
    {
        List<ReportedValue> values = [];
        foreach (var variable in frame.Variables)
        {
            values.Add(new(variable.Name, Inspect.RenderNamed(variable), ReportedValueKind.Variable));
        }

        if (frame.This is { } self)
        {
            values.Add(new("this", Inspect.Render(self), ReportedValueKind.This));
        }

        return new(frame, $"{TypeNames.Of(frame.Site.DeclaringType)}.{frame.Site.Member}", values);
    }
}
