using MagicFrames.Rendering;
using MagicFrames.Testing.Asserting;

namespace MagicFrames.Testing.Failures;

/// <summary>A failed assertion as a report shows it. All its text is escaped and redacted.</summary>
/// <param name="Failure">The assertion. Its values are the real objects, which must not be shown.</param>
/// <param name="Heading">Its place and its statement.</param>
/// <param name="Lines">An <c>expression = value</c> for each part, without repeats.</param>
internal sealed record ReportedAssertion(FailedAssertion Failure, string Heading, IReadOnlyList<string> Lines)
{
    public static ReportedAssertion Of(FailedAssertion failure, RenderOptions options)
    {
        var written = failure.Description;
        var heading = Headings.Of("Assertion", written.File, written.Line, Redact(written.Statement, options));
        return new(failure, heading, [.. failure.Parts.Select(part => LineOf(part, options)).Distinct()]);
    }

    public bool IsAt(string file, int line) => Failure.Description.File == file && Failure.Description.Line == line;

    private static string LineOf(KeptPart part, RenderOptions options)
    {
        var expression = Redact(part.Value.Name, options);

        // Each part stands alone, and does not refer to an object in another.
        var shown = new ShownObjects();
        shown.BeginFrame(expression, part.Snapshot, options.ReadLimits);
        var value = Renderer.Render(part.Value with { Name = expression }, options, part.Snapshot, shown);
        return $"{expression} = {value.Text}{(part.IsLate ? " (at the failure)" : "")}";
    }

    private static string Redact(string source, RenderOptions options) =>
        TextOutput.Escape(SourceRedactor.RedactLiterals(new SourceExcerpt(source), dropsComments: false, options).Text);
}
