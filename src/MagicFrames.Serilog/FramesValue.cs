using System.Globalization;
using System.Text;
using MagicFrames.Telemetry;
using Serilog.Events;

namespace MagicFrames.Serilog;

/// <summary>
/// The frames as one property. A structured sink sees an ordinary sequence, and a text template gets lines that can be
/// read, so no event carries its frames twice.
/// </summary>
/// <remarks>
/// It keeps only text, since a sink may hold an event for long after the frames' objects are done with.
/// </remarks>
internal sealed class FramesValue(IEnumerable<LogEventPropertyValue> frames, string text) : SequenceValue(frames)
{
    private const string Indent = "    ";

    public static FramesValue Of(LoggedFrames logged) => new(logged.Frames.Select(StructureOf), TextOf(logged));

    public override void Render(TextWriter output, string? format = null, IFormatProvider? formatProvider = null) =>
        output.Write(text);

    private static StructureValue StructureOf(LoggedFrame frame)
    {
        var facts = frame.Facts().Select(fact => new LogEventProperty(fact.Key, new ScalarValue(fact.Value)));
        var variables = frame.Report.Values.Select(value =>
            KeyValuePair.Create<ScalarValue, LogEventPropertyValue>(new(value.Name), new ScalarValue(value.Text))
        );
        return new StructureValue([.. facts, new("Variables", new DictionaryValue(variables))]);
    }

    /// <summary>Ends with a line break, as <c>{Exception}</c> does.</summary>
    private static string TextOf(LoggedFrames logged)
    {
        var text = new StringBuilder();
        foreach (var frame in logged.Frames)
        {
            Append(text, frame);
        }

        if (logged.Total > logged.Frames.Count)
        {
            text.AppendLine(CultureInfo.InvariantCulture, $"(frames left out: {logged.Total - logged.Frames.Count})");
        }

        return text.ToString();
    }

    private static void Append(StringBuilder text, LoggedFrame frame)
    {
        if (frame.Cause is not null)
        {
            text.Append("Cause: ").AppendLine(frame.Cause);
        }

        var report = frame.Report;
        text.AppendLine(CultureInfo.InvariantCulture, $"{report.Title} in {frame.Site.File}:line {frame.Site.Line}");
        if (report.Statement is { } statement)
        {
            text.Append(Indent).AppendLine(statement);
            if (report.FailingPart is { } part)
            {
                var (start, length) = part.GetOffsetAndLength(statement.Length);
                text.Append(Indent).Append(' ', start).Append('^', length).AppendLine();
            }
        }

        foreach (var value in report.Values)
        {
            text.Append(Indent).Append(value.Name).Append(" = ").AppendLine(value.Text);
        }

        if (report.Note is not null)
        {
            text.Append(Indent).AppendLine(report.Note);
        }
    }
}
