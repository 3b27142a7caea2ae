using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Model;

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

    /// <summary>Says that the whole function stays as it is written, and why.</summary>
    public void ReportLeftAlone(string reason) =>
        Applied.ReportLeftAlone(File, Function.Syntax, $"'{Function.MemberName}'", reason);

    /// <summary>Says that a part of the function stays as it is written, and why.</summary>
    public void ReportLeftAlone(SyntaxNode place, string what, string reason) =>
        Applied.ReportLeftAlone(File, place, what, reason);
}
