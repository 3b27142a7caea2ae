using MagicFrames.Rewriter.Capturing;
using MagicFrames.Rewriter.Measuring;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Recovering;
using MagicFrames.Rewriter.Tracing;

namespace MagicFrames.Rewriter.Stages;

/// <summary>Applies the marks that change a function's whole body.</summary>
internal static class Instrumenter
{
    public static void PlanAll(FileContext file, AttributeFinder attributes)
    {
        Mark[] bodyMarks = [Mark.CaptureLocals, Mark.Traced, Mark.Narrated, Mark.Measured, Mark.ContinueOnError];
        if (!bodyMarks.Any(attributes.MayApply))
        {
            return;
        }

        foreach (var node in file.Root.DescendantNodesAndSelf().Where(FunctionMap.IsFunction))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            if (
                file.Functions.Declared(node) is { } function
                && bodyMarks.Any(mark => attributes.Find(function, mark) is not null)
                && !file.Functions.IsInExpressionTree(function)
            )
            {
                Plan(file, attributes, function);
            }
        }
    }

    private static void Plan(FileContext file, AttributeFinder attributes, Function function)
    {
        var headers = new HeaderHandlers(file, function);
        if (attributes.Find(function, Mark.ContinueOnError) is { } recovery)
        {
            new RecoveryWriter(file, function, recovery, headers).Write();
        }

        if (attributes.Find(function, Mark.Measured) is not null)
        {
            MeasureWriter.Write(file, function);
        }

        if (attributes.Find(function, Mark.Narrated) is not null)
        {
            NarrationWriter.Write(file, function);
        }

        var trace = attributes.Find(function, Mark.Traced) is { } traced
            ? new TraceWriter(file, function, traced).Write()
            : null;

        // No filter may go round a 'yield', so a traced iterator borrows the capture's filters to see its exception.
        var capture = attributes.Find(function, Mark.CaptureLocals);
        if (capture is not null || (trace is not null && function.IsIterator))
        {
            new CaptureWriter(file, function, capture, function.IsIterator ? trace : null, headers).Write();
        }

        headers.Write();
    }
}
