using MagicFrames.Basics;
using MagicFrames.Capturing;
using MagicFrames.CompilerServices;
using MagicFrames.Describing;
using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>The one way from an exception to the values that reports, logs and trackers show.</summary>
internal static class ReportedFrames
{
    private const string StormNote =
        "this place has thrown more often than Inspect.CopiedValuesPerSecond allows for, "
        + "so only what cannot have changed since the throw is shown";

    private const string TooLargeNote = "the objects were too many to copy them all at the throw";

    /// <summary>The exception's own frames, innermost first, without those of its inner exceptions.</summary>
    /// <param name="exception">Any exception.</param>
    /// <param name="mostFrames">Spares the work for frames that the caller would leave out.</param>
    public static IReadOnlyList<ReportedFrame> Of(Exception exception, int mostFrames = CapturedFrames.Limit)
    {
        var shown = new ShownObjects();
        var failingPart = FailingPartOf(exception);
        List<ReportedFrame> frames = [];
        foreach (var capture in CaptureLog.CapturesOf(exception).Take(mostFrames))
        {
            frames.Add(Describe(capture, frames.Count == 0 ? failingPart : null, shown));
        }

        return frames;
    }

    /// <summary>Why the exception was thrown, redacted; null when that is not known.</summary>
    public static string? CauseOf(Exception exception) => CaptureLog.CauseOf(exception)?.Text;

    // Where a cause names several candidates, to point at one would be a guess.
    private static Range? FailingPartOf(Exception exception) =>
        CaptureLog.CauseOf(exception)?.Parts is [var only] ? only : null;

    private static ReportedFrame Describe(Capture capture, Range? failingPart, ShownObjects shown)
    {
        var point = capture.Point;
        var title = TitleOf(capture);
        shown.BeginFrame(title);
        var values = new FrameValues(capture.Roots(), capture.Snapshot, shown, Inspect.Options).Render();
        AddUnshown(point.Unshown, values);

        var statement = StatementOf(point, failingPart);
        return new ReportedFrame(capture.Frame, title, values)
        {
            IsLambda = point.Function.IsLambda,
            Statement = statement?.Text,
            FailingPart = statement?.Part,
            Note = NoteOn(capture, shown.FrameLacksCopies),
        };
    }

    private static string TitleOf(Capture capture)
    {
        var function = capture.Point.Function;
        var member = $"{TypeNames.Of(capture.DeclaringType)}.{function.Member}";
        return function.IsLambda ? $"lambda in {member}" : member;
    }

    private static void AddUnshown(UnshownVariable[] unshown, List<ReportedValue> values)
    {
        foreach (var (name, reason) in unshown)
        {
            if (!values.Exists(value => value.Name == name))
            {
                values.Add(new ReportedValue(name, $"(not shown: {reason})", ReportedValueKind.Unshown));
            }
        }
    }

    private static SourceExcerpt? StatementOf(PointDescription point, Range? failingPart)
    {
        if (string.IsNullOrEmpty(point.Statement))
        {
            return null;
        }

        var isInside = failingPart?.End.Value <= point.Statement.Length;
        return new SourceExcerpt(point.Statement, isInside ? failingPart : null).ToOneLine();
    }

    private static string? NoteOn(Capture capture, bool lacksCopies)
    {
        var onFunction = capture.Point.Function.Note;
        if (!lacksCopies)
        {
            return onFunction;
        }

        var onCopies = capture.Snapshot.IsOverBudget ? StormNote : TooLargeNote;
        return onFunction is null ? onCopies : $"{onFunction}; {onCopies}";
    }
}
