using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Measuring;

/// <summary>Instruments a <c>[Measured]</c> function.</summary>
internal static class MeasureWriter
{
    public static void Write(FileContext file, Function function)
    {
        var name =
            function.Kind == FunctionKind.Member || function.Outermost.Kind == FunctionKind.TopLevel
                ? function.DisplayName()
                : $"{function.DeclaringType.Name}.{function.DisplayName()}";
        var fullName = function.DeclaringType.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true }
            ? name
            : $"{function.DeclaringType.ContainingSymbol.ToDisplayString()}.{name}";
        var method = file
            .Statics.For(function.Body)
            .Add(
                Snippets.Support + "MeasuredMethod",
                $"{Snippets.Support}MeasuredMethod.Named({Snippets.Literal(fullName)})"
            );
        var call = file.NewName("Measure");
        file.Bodies.Wrap(
            function,
            Layer.Measure,
            $"var {call} = {method}.Start(); try {{",
            $"}} finally {{ {call}.Stop(); }}"
        );

        // A method that only hands a task on is timed to that task's end, as an async one is.
        if (
            function.Method is { IsAsync: false, RefKind: RefKind.None }
            && function.ResultType.IsTask()
            && file.Types.TryWrite(function.ResultType, function.Body) is { } task
        )
        {
            foreach (var value in function.ReturnedValues)
            {
                file.Edits.Wrap(value.Span, Layer.MeasuredTask, $"{call}.Until(({task})(", "))");
            }
        }
    }
}
