using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>What the writer of an instrumenting attribute is given for each function that has the attribute.</summary>
/// <param name="File">The file, which takes the edits.</param>
/// <param name="Function">The function to instrument.</param>
/// <param name="Applied">The attribute.</param>
/// <param name="Layer">Where the writer's main edit goes among those of other features.</param>
/// <param name="Headers">Takes statements apart, once for all of the function's writers.</param>
internal sealed record InstrumentingJob(
    FileContext File,
    Function Function,
    AppliedAttribute Applied,
    Layer Layer,
    HeaderHandlers Headers
)
{
    /// <summary>Adds statements before and after the whole body.</summary>
    public void WrapBody(string before, string after = "") => File.Bodies.Wrap(Function, Layer, before, after);

    /// <summary>Puts a <c>try</c> with these clauses round a statement, or just inside a block's braces.</summary>
    public void Enclose(SyntaxNode statement, string clauses)
    {
        var span = statement is BlockSyntax ? statement.ContentSpan() : statement.Span;
        File.Edits.Wrap(span, Layer, Snippets.Hidden("try {"), BlockEndings.Hidden(statement, "} " + clauses));
    }

    /// <summary>
    /// Where the function returns a task without being async, passes that task through a variable's <c>Until</c>.
    /// </summary>
    public void FollowReturnedTask(string follower)
    {
        var handsOnATask = Function.Method is { IsAsync: false, RefKind: RefKind.None } && Function.ResultType.IsTask();
        if (!handsOnATask || File.Types.TryWrite(Function.ResultType, Function.Body) is not { } taskType)
        {
            return;
        }

        foreach (var task in Function.ReturnedValues)
        {
            File.Edits.Wrap(task.Span, Layer.MeasuredTask, $"{follower}.Until(({taskType})(", "))");
        }
    }

    /// <summary>Says that the whole function stays as it is written, and why.</summary>
    public void ReportLeftAlone(string reason) =>
        Applied.ReportLeftAlone(File, Function.Syntax, $"'{Function.MemberName}'", reason);

    /// <summary>Says that a part of the function stays as it is written, and why.</summary>
    public void ReportLeftAlone(SyntaxNode place, string what, string reason) =>
        Applied.ReportLeftAlone(File, place, what, reason);
}
