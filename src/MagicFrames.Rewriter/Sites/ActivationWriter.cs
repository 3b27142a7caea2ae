using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Gives a function one activation for each run, ended by a <c>finally</c> round its body.</summary>
internal sealed class ActivationWriter(FileContext file)
{
    private const string State = Snippets.Support + "ActivationState";

    private readonly Dictionary<Function, string> variables = [];

    /// <summary>The argument for an <c>Activation</c> parameter.</summary>
    public string Argument(Function function, bool isBaseCall)
    {
        if (variables.TryGetValue(function, out var known))
        {
            return $"{State}.Of(ref {known})";
        }

        var run = file.NewName("Run");
        variables.Add(function, run);

        // A base call comes before the body, so its argument declares the variable.
        var initial = function.IsIterator ? $"{State}.ForIterator()" : "null";
        var declaration = isBaseCall ? "" : $"{State} {run} = {initial};";
        file.Bodies.Wrap(function, Layer.Activation, declaration + " try {", $"}} finally {{ {run}?.Exit(); }}");
        SuspendAtYields(function, run);
        return isBaseCall ? $"{State}.Begin(out var {run})" : $"{State}.Of(ref {run})";
    }

    private void SuspendAtYields(Function function, string run)
    {
        foreach (var statement in function.Yields)
        {
            var suspend = $"{run}.Suspend<{TypeWriter.Write(function.ResultType!)}>";
            Yields.OnResume(file, statement, $"{run}.Resume();");
            file.Edits.Wrap(statement.Expression!.Span, Layer.Suspend, suspend + "(", ")");
        }
    }
}
