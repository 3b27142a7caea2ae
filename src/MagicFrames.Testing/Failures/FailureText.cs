using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Reporting;
using MagicFrames.Testing.Asserting;

namespace MagicFrames.Testing.Failures;

/// <summary>What a failing test's output gains. It leaves the message and the trace to the framework.</summary>
internal sealed class FailureText
{
    private const string Indent = "    ";

    private readonly List<string> lines = [];
    private readonly List<FailedAssertion> assertionsShown = [];
    private readonly HashSet<Exception> exceptionsShown = new(ReferenceEqualityComparer.Instance);

    /// <summary>Empty when nothing is known.</summary>
    public static string Of(TestFailure failure)
    {
        var text = new FailureText();
        text.AddCauses(failure.Exceptions);
        foreach (var assertion in failure.Assertions())
        {
            text.AddParts(assertion);

            // Such as in xUnit's Assert.All, which keeps only the text of what it caught.
            if (assertion.Exception is { } caught && !failure.Exceptions.Contains(caught))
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

    private void AddCauses(IEnumerable<Exception> exceptions)
    {
        var causes = exceptions
            .Where(exception => !exceptionsShown.Contains(exception))
            .Select(exception => exception.Explain())
            .OfType<string>();
        lines.AddRange(causes.Distinct().Select(cause => $"Cause: {cause}"));
    }

    private void AddParts(FailedAssertion assertion)
    {
        if (assertion.Parts.Count == 0)
        {
            return;
        }

        assertionsShown.Add(assertion);
        lines.Add(Headings.Of(assertion.Description));
        lines.AddRange(assertion.Parts.Select(part => Indent + part));
    }

    private void AddFrames(Exception exception, bool isNamed = false)
    {
        if (!exceptionsShown.Add(exception) || ReportedFrames.Of(exception) is not { Count: > 0 } frames)
        {
            return;
        }

        if (isNamed)
        {
            lines.Add($"--- {TypeNames.Of(exception.GetType())} ---");
        }

        foreach (var frame in frames)
        {
            AddFrame(frame);
        }
    }

    private void AddFrame(ReportedFrame frame)
    {
        var site = frame.Frame.Site;
        var file = Site.FileName(site.File);
        var assertion = assertionsShown.FindLast(each =>
            (each.Description.File, each.Description.Line) == (file, site.Line)
        );
        var values = frame.Values.Where(value => !IsAmongTheParts(value, assertion)).ToArray();
        if (assertion is not null && values.Length == 0 && frame.Note is null)
        {
            return;
        }

        lines.Add(Headings.Of(frame.Title, file, site.Line, assertion is null ? frame.Statement : null));
        lines.AddRange(values.Select(value => $"{Indent}{value.Name} = {value.Text}"));
        if (frame.Note is not null)
        {
            lines.Add($"{Indent}({frame.Note})");
        }
    }

    private static bool IsAmongTheParts(ReportedValue value, FailedAssertion? assertion) =>
        value.Kind == ReportedValueKind.Path
        && assertion?.Parts.Contains(new ShownPart(value.Name, value.Text)) == true;
}
