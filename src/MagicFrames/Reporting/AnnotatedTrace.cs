using System.Globalization;
using MagicFrames.Describing;
using MagicFrames.Profiling;

namespace MagicFrames.Reporting;

/// <summary>One exception's stack trace, with its captured frames' statements and values between the lines.</summary>
internal sealed class AnnotatedTrace
{
    private const string Indent = "       ";
    private const string StatementLead = "> ";

    private readonly TraceLine[] lines;
    private readonly IReadOnlyList<Exemption> exemptions;
    private readonly Palette palette;
    private readonly List<string> output = [];
    private int linesWritten;

    private AnnotatedTrace(Exception exception, Palette palette)
    {
        exemptions = Exemptions.NearTheTraceOf(exception);
        lines = TraceLine.AllOf(exception);
        this.palette = palette;
    }

    public static string Of(Exception exception, IReadOnlyList<ReportedFrame> frames, Palette palette)
    {
        var annotated = new AnnotatedTrace(exception, palette);
        if (frames.Count > 0)
        {
            annotated.WriteFrames(frames);
        }

        annotated.output.AddRange(MissingFrames.Reasons(exception, frames.Count).Select(each => $"   --- {each} ---"));
        annotated.WriteLinesBefore(annotated.lines.Length);
        return string.Join(Environment.NewLine, annotated.output);
    }

    private static string PlaceOf(ReportedFrame frame) =>
        string.Create(CultureInfo.InvariantCulture, $"{frame.Frame.Site.File}:line {frame.Frame.Site.Line}");

    private void WriteFrames(IReadOnlyList<ReportedFrame> frames)
    {
        var isCut = frames.Count == CapturedFrames.Limit;
        var matches = TraceAlignment.Match([.. frames.Select(frame => frame.Frame)], lines, isCut);
        for (var i = 0; i < frames.Count; i++)
        {
            if (matches[i] is { } match)
            {
                WriteLinesBefore(match);
                WriteLineOf(frames[i]);
            }
            else
            {
                // A frame with no line of its own was called by the next one that has, so it goes just above that.
                WriteLinesBefore(matches.Skip(i).FirstOrDefault(later => later is not null) ?? lines.Length);
                output.Add($"   captured in {frames[i].Title} in {PlaceOf(frames[i])}");
            }

            WriteStatement(frames[i], isInnermost: i == 0);
            WriteValues(frames[i]);
        }
    }

    /// <summary>Writes lines that have no captured frame, with the reason where the build has one.</summary>
    private void WriteLinesBefore(int end)
    {
        for (; linesWritten < end; linesWritten++)
        {
            var line = lines[linesWritten];
            output.Add(palette.Faint(line.Text));
            if (exemptions.FirstOrDefault(line.IsIn) is { } exemption)
            {
                WriteNote(exemption.Reason);
            }
        }
    }

    /// <summary>Writes the next line, which is this frame's, and what the runtime's wording leaves out.</summary>
    private void WriteLineOf(ReportedFrame frame)
    {
        var line = lines[linesWritten];
        linesWritten++;
        output.Add(line.Text);
        if (frame.IsLambda)
        {
            WriteNote(frame.Title);
        }

        if (line.Line != frame.Frame.Site.Line)
        {
            WriteNote($"captured in {PlaceOf(frame)}");
        }
    }

    private void WriteStatement(ReportedFrame frame, bool isInnermost)
    {
        if (frame.Statement is not { } statement)
        {
            return;
        }

        if (frame.FailingPart is not { } part)
        {
            output.Add(Indent + StatementLead + palette.Strong(statement));
            return;
        }

        var before = statement[..part.Start];
        var failing = statement[part];
        var after = statement[part.End..];
        output.Add(Indent + StatementLead + palette.Strong(before) + palette.Failure(failing) + palette.Strong(after));

        // To point at a statement's only call would take a line and say nothing.
        if (isInnermost || before.Contains('(') || after.Contains('('))
        {
            var padding = new string(' ', StatementLead.Length + before.Length);
            output.Add(Indent + padding + palette.Failure(new string('^', failing.Length)));
        }
    }

    private void WriteValues(ReportedFrame frame)
    {
        foreach (var value in frame.Values)
        {
            var text = value.Kind == ReportedValueKind.Unshown ? palette.Faint(value.Text) : value.Text;
            output.Add($"{Indent}{palette.Name(value.Name)} = {text}");
        }

        if (frame.Note is { } note)
        {
            WriteNote(note);
        }
    }

    private void WriteNote(string note) => output.Add(Indent + palette.Faint($"({note})"));
}
