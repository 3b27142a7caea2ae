using MagicFrames.Rewriter.Asserting;
using MagicFrames.Rewriter.Capturing;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Measuring;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Recovering;
using MagicFrames.Rewriter.Tracing;

namespace MagicFrames.Rewriter.Stages;

/// <summary>An attribute that changes a function's body, the code that changes it, and where that nests.</summary>
internal sealed record InstrumentingAttribute(KnownAttribute Attribute, Action<InstrumentingJob> Write, Layer Layer);

/// <summary>Every attribute that changes a function's body. A new one needs its own files and one line here.</summary>
internal static class InstrumentingAttributes
{
    /// <summary>
    /// Layers decide how the writers' code nests. The order here matters only where a statement is taken apart: there
    /// a later writer's <c>catch</c> clause comes first. So those that only watch an exception follow the one that
    /// handles it.
    /// </summary>
    public static IReadOnlyList<InstrumentingAttribute> All { get; } =
    [
        new(new("ContinueOnError"), RecoveryWriter.Write, Layer.Recovery),
        new(new("Measured"), MeasureWriter.Write, Layer.Measure),
        new(new("Narrated") { IsIgnored = TracingIsOff }, NarrationWriter.Write, Layer.Narration),
        new(new("Traced") { IsIgnored = TracingIsOff }, TraceWriter.Write, Layer.Trace),
        new(KnownAttribute.CaptureLocals, CaptureWriter.Write, Layer.CaptureRegion),
        new(Everywhere("ExplainAssertions", ExplainsAssertions), AssertionWriter.Write, Layer.AssertionRegion),
        new(Everywhere("ReportTests", HasValuesToReport), TestRunWriter.Write, Layer.TestRun),
    ];

    private static bool ExplainsAssertions(RewriteOptions options) => options.ExplainAssertions;

    private static bool HasValuesToReport(RewriteOptions options) => options.ExplainAssertions || options.CaptureLocals;

    private static bool TracingIsOff(RewriteOptions options) => !options.Tracing;

    /// <summary>An attribute that a property can apply to the whole project, lambdas and local functions too.</summary>
    private static KnownAttribute Everywhere(string name, Func<RewriteOptions, bool> isOn) =>
        new(name) { ReachesInnerFunctions = true, IsOnEverywhere = isOn };
}
