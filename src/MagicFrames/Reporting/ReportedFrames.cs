using MagicFrames.Basics;
using MagicFrames.Capturing;
using MagicFrames.CompilerServices;
using MagicFrames.Describing;
using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>
/// The one way from an exception to what reports, logs and trackers show. One of these serves one report, so that a
/// secret of any of its exceptions is hidden in all, and an object is printed once.
/// </summary>
internal sealed class ReportedFrames
{
    private const string StormNote =
        "this place has thrown more often than Inspect.CopiedValuesPerSecond allows for, "
        + "so only what cannot have changed since the throw is shown";

    private const string TooLargeNote = "the objects were too many to copy them all at the throw";

    private readonly ShownObjects shown = new();
    private readonly KnownSecrets secrets;
    private readonly RenderOptions options;

    /// <param name="outermost">The exception that the report is about, with those inside it.</param>
    public ReportedFrames(Exception outermost)
    {
        var usual = Inspect.Options;
        secrets = SecretCollector.Collect(
            ExceptionTree.CausesFirst(outermost).SelectMany(CaptureLog.CapturesOf),
            usual
        );
        options = usual.WithKnown(secrets);
    }

    /// <summary>
    /// An exception's own frames, innermost first. Ask once for each, in the order in which they are printed.
    /// </summary>
    /// <param name="exception">The outermost exception, or one inside it.</param>
    /// <param name="mostFrames">Spares the work for frames that the caller would leave out.</param>
    public IReadOnlyList<ReportedFrame> In(Exception exception, int mostFrames = CapturedFrames.Limit) =>
        In(exception, index => index < mostFrames);

    /// <summary>Only the frames that the caller will show, so that none refers to one that is left out.</summary>
    /// <param name="exception">The outermost exception, or one inside it.</param>
    /// <param name="isShown">Takes a frame's index in <see cref="CapturedFrames.GetFrames"/>.</param>
    public IReadOnlyList<ReportedFrame> In(Exception exception, Func<int, bool> isShown)
    {
        var captures = CaptureLog.CapturesOf(exception);
        var failingParts = new FailingParts(exception, captures);
        var indices = Enumerable.Range(0, captures.Count).Where(isShown);
        return [.. indices.Select(index => Describe(captures[index], failingParts.Of(index)))];
    }

    /// <summary>Why the exception was thrown, redacted; null when that is not known.</summary>
    public string? CauseOf(Exception exception) =>
        CaptureLog.CauseOf(exception) is { } cause ? SecretText.Redact(cause.Text, secrets.Find) : null;

    public string MessageOf(Exception exception) => SecretText.Redact(ExceptionTexts.Message(exception), options);

    private static string TitleOf(Capture capture)
    {
        var function = capture.Point.Function;
        var member = $"{TypeNames.Of(capture.DeclaringType)}.{function.Member}";
        return function.IsLambda ? $"lambda in {member}" : member;
    }

    private static void AddUnshown(Capture capture, List<ReportedValue> values)
    {
        var unshown = capture.Point.Unshown;
        if (capture.DeclaringType.IsByRefLike && capture.Point.Function.FieldsUsed is { Count: > 0 })
        {
            unshown = [.. unshown, new UnshownVariable("this", "a ref struct")];
        }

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
        return new SourceExcerpt(point.Statement, isInside ? failingPart : null);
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

    private ReportedFrame Describe(Capture capture, Range? failingPart)
    {
        var point = capture.Point;
        var title = TitleOf(capture);
        shown.BeginFrame(title, capture.Snapshot, options.ReadLimits);
        var values = new FrameValues(capture.Roots(), capture.Snapshot, shown, options).Render();
        AddUnshown(capture, values);

        var written = StatementOf(point, failingPart);
        var statement = written?.ToOneLine(options);
        return new ReportedFrame(capture.Frame, title, values)
        {
            IsLambda = point.Function.IsLambda,
            Statement = statement?.Text,
            FailingPart = statement?.Part,
            Note = NoteOn(capture, shown.FrameLacksCopies),
            ReadSource = () => SourceContext.Of(point.File, point.Line, written, options),
        };
    }
}
