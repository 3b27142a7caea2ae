using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Razor;

namespace MagicFrames.Rewriter.Stages;

/// <summary>Runs the writer of each instrumenting attribute on each function that has the attribute.</summary>
internal sealed class Instrumenter(FileContext file, AttributeFinder attributes)
{
    private readonly FrameWrites frameWrites = new(file, attributes);

    public void PlanAll()
    {
        var candidates = InstrumentingAttributes.All.Where(each => attributes.MayApply(each.Attribute)).ToArray();
        if (candidates.Length == 0)
        {
            return;
        }

        foreach (var node in file.Root.DescendantNodesAndSelf().Where(FunctionMap.IsFunction))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            if (file.Functions.Declared(node) is { } function && !RazorCode.IsPlumbing(function.Body))
            {
                Plan(
                    function,
                    Array.FindAll(candidates, each => attributes.Find(function, each.Attribute) is not null)
                );
            }
        }
    }

    private void Plan(Function function, InstrumentingAttribute[] applying)
    {
        // An expression tree is data, and has no room for statements.
        if (applying.Length == 0 || file.Functions.IsInExpressionTree(function))
        {
            return;
        }

        frameWrites.NoteIn(function);
        var headers = new HeaderHandlers(file, function);
        foreach (var (attribute, write, layer) in applying)
        {
            write(new InstrumentingJob(file, function, attributes.Find(function, attribute)!, layer, headers));
        }

        headers.Write();
    }
}
