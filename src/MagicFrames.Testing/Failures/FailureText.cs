using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Reporting;

namespace MagicFrames.Testing.Failures;

/// <summary>What a failing test's output gains. It leaves the message and the trace to the framework.</summary>
internal sealed class FailureText
{
    private const string Indent = "    ";

    private readonly ReportedFrames report;
    private readonly List<string> lines = [];
    private readonly List<ReportedAssertion> assertionsShown = [];
    private readonly HashSet<Exception> exceptionsShown = new(ReferenceEqualityComparer.Instance);

    private FailureText(TestFailure failure) => report = new ReportedFrames(failure.Everything);

    /// <summary>Empty when nothing is known.</summary>
    public static string Of(TestFailure failure)
    {
        var text = new FailureText(failure);
        text.AddCauses(failure.Exceptions);
        foreach (var assertion in failure.Assertions)
        {
            text.AddParts(assertion);

            // Such as in xUnit's Assert.All, which keeps only the text of what it caught.
            if (assertion.Failure.Exception is { } caught && !failure.Exceptions.Contains(caught))
            {
                text.AddCauses([caught]);
                text.AddFrames(caught);
            }
        }

        foreach (var exception in failure.Exceptions)
        {
            text.AddFrames(exception, isNamed: failure.Exceptions.Count > 1);
        }

        return string.Join(Environment.NewLine, text.lines);
    }

    private static string LineOf(ReportedValue value) => $"{value.Name} = {value.Text}";

    private static bool IsAmongTheParts(ReportedValue value, ReportedAssertion? assertion) =>
        value.Kind == ReportedValueKind.Path
        && assertion?.Lines.Any(part => LineOf(value) == part || LineOf(value) == $"this.{part}") == true;

    private void AddCauses(IEnumerable<Exception> exceptions)
    {
        var causes = exceptions.Where(each => !exceptionsShown.Contains(each)).Select(report.CauseOf).OfType<string>();
        lines.AddRange(causes.Distinct().Select(cause => $"Cause: {cause}"));
    }

    private void AddParts(ReportedAssertion assertion)
    {
        if (assertion.Lines.Count == 0)
        {
            return;
        }

        assertionsShown.Add(assertion);
        lines.Add(assertion.Heading);
        lines.AddRange(assertion.Lines.Select(line => Indent + line));
    }

    private void AddFrames(Exception exception, bool isNamed = false)
    {
        if (!exceptionsShown.Add(exception) || report.In(exception) is not { Count: > 0 } frames)
        {
            return;
        }

        var start = lines.Count;
        foreach (var frame in frames)
        {
            AddFrame(frame);
        }

        if (isNamed && lines.Count > start)
        {
            lines.Insert(start, $"--- {TypeNames.Of(exception.GetType())} ---");
        }
    }

    private void AddFrame(ReportedFrame frame)
    {
        var (file, line) = (Site.FileName(frame.Frame.Site.File), frame.Frame.Site.Line);
        var assertion = assertionsShown.FindLast(each => each.IsAt(file, line));
        var values = frame.Values.Where(value => !IsAmongTheParts(value, assertion)).ToArray();
        if (assertion is not null && values.Length == 0 && frame.Note is null)
        {
            return;
        }

        lines.Add(Headings.Of(frame.Title, file, line, assertion is null ? frame.Statement : null));
        lines.AddRange(values.Select(value => Indent + LineOf(value)));
        if (frame.Note is not null)
        {
            lines.Add($"{Indent}({frame.Note})");
        }
    }
}
