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

    /// <summary>The argument for an <c>Activation</c> parameter. A base call comes before the body, so it declares the variable itself.</summary>
    public string Argument(Function function, bool isBaseCall)
    {
        if (variables.TryGetValue(function, out var run))
        {
            return $"{State}.Of(ref {run})";
        }

        variables[function] = run = file.NewName("Run");
        var declaration = isBaseCall
            ? ""
            : $"{State} {run} = {(function.IsIterator ? State + ".ForIterator()" : "null")};";
        file.Bodies.Wrap(function, Layer.Activation, declaration + " try {", $"}} finally {{ {run}?.Exit(); }}");
        foreach (var statement in function.Yields)
        {
            Yields.OnResume(file, statement, $"{run}.Resume();");
            file.Edits.Wrap(
                statement.Expression!.Span,
                Layer.Suspend,
                $"{run}.Suspend<{TypeWriter.Write(function.ResultType!)}>(",
                ")"
            );
        }

        return isBaseCall ? $"{State}.Begin(out var {run})" : $"{State}.Of(ref {run})";
    }
}
