using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Measuring;

/// <summary>Instruments a <c>[Measured]</c> function.</summary>
internal static class MeasureWriter
{
    private const string MeasuredMethod = Snippets.Support + "MeasuredMethod";

    public static void Write(InstrumentingJob job)
    {
        var file = job.File;
        var function = job.Function;
        var name = Snippets.Literal(FullName(function));
        var totals = file.Statics.For(function.Body).Add(MeasuredMethod, $"{MeasuredMethod}.Named({name})");
        var call = file.NewName("Measure");
        job.WrapBody($"var {call} = {totals}.Start(); try {{", $"}} finally {{ {call}.Stop(); }}");

        // A method that only hands a task on is timed to that task's end, as an async one is.
        job.FollowReturnedTask(call);
    }

    private static string FullName(Function function)
    {
        var type = function.DeclaringType;
        var needsType = function.Kind != FunctionKind.Member && function.Outermost.Kind != FunctionKind.TopLevel;
        var name = needsType ? $"{type.Name}.{function.DisplayName()}" : function.DisplayName();
        var isGlobal = type.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true };
        return isGlobal ? name : $"{type.ContainingSymbol.ToDisplayString()}.{name}";
    }
}
