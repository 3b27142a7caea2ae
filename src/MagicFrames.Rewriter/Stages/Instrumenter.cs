using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Stages;

/// <summary>Runs the writer of each instrumenting attribute on each function that has the attribute.</summary>
internal static class Instrumenter
{
    public static void PlanAll(FileContext file, AttributeFinder attributes)
    {
        var candidates = InstrumentingAttributes.All.Where(each => attributes.MayApply(each.Attribute)).ToArray();
        if (candidates.Length == 0)
        {
            return;
        }

        foreach (var node in file.Root.DescendantNodesAndSelf().Where(FunctionMap.IsFunction))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            if (file.Functions.Declared(node) is { } function)
            {
                Plan(file, attributes, function, candidates);
            }
        }
    }

    private static void Plan(
        FileContext file,
        AttributeFinder attributes,
        Function function,
        InstrumentingAttribute[] candidates
    )
    {
        var headers = new HeaderHandlers(file, function);
        foreach (var (attribute, write, layer) in candidates)
        {
            // An expression tree is data, and has no room for statements.
            if (attributes.Find(function, attribute) is { } applied && !file.Functions.IsInExpressionTree(function))
            {
                write(new InstrumentingJob(file, function, applied, layer, headers));
            }
        }

        headers.Write();
    }
}
