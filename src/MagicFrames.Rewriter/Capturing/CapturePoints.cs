using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>A place where a function may throw.</summary>
/// <param name="Number">What the function stores on reaching it.</param>
/// <param name="Code">The statement or expression that runs from there.</param>
/// <param name="ShownAt">The position whose line it has.</param>
/// <param name="Variables">Those that are in scope and assigned there.</param>
internal sealed record CapturePoint(int Number, SyntaxNode Code, int ShownAt, List<CapturedVariable> Variables);

/// <summary>
/// The points of one function. What is written at each depends on how many there are, so those edits are queued with
/// <see cref="Later"/>, and made by <see cref="WriteQueued"/> once the whole function has been walked.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="function">The function.</param>
/// <param name="variables">The function's variables.</param>
/// <param name="counter">In a recording build, the function's counter.</param>
internal sealed class CapturePoints(FileContext file, Function function, CapturedVariables variables, string? counter)
{
    private readonly List<CapturePoint> points = [];
    private readonly List<Action> queued = [];
    private readonly string reached = file.NewName("At");

    public IReadOnlyList<CapturePoint> All => points;

    /// <summary>The expression for the number of the point that was reached last.</summary>
    public string Reached => NeedsAVariable ? reached : "0";

    public string Declaration => NeedsAVariable ? $"int {reached} = 0; " : "";

    private bool NeedsAVariable => points.Count > 1;

    /// <param name="code">What runs from the point.</param>
    /// <param name="shownAt">The position whose line it is to have, if not its own.</param>
    public CapturePoint Add(SyntaxNode code, int? shownAt = null)
    {
        var point = new CapturePoint(points.Count, code, shownAt ?? code.SpanStart, VariablesBefore(code));
        points.Add(point);
        return point;
    }

    public List<CapturedVariable> VariablesBefore(SyntaxNode code) => variables.At(Moment.Before(code));

    /// <summary>The assignments that say that the function has reached a point.</summary>
    public IEnumerable<string> Arrive(CapturePoint point)
    {
        if (NeedsAVariable && !IsAlreadyStored(point))
        {
            yield return $"{reached} = {point.Number}";
        }

        if (counter is not null)
        {
            yield return $"{counter} += 1";
        }
    }

    public void Later(Action edit) => queued.Add(edit);

    public void WriteQueued() => queued.ForEach(edit => edit());

    /// <summary>The variable begins as the first point's number, and only a jump back can come there again.</summary>
    private bool IsAlreadyStored(CapturePoint point) =>
        point.Number == 0
        && !point.Code.AncestorsAndSelf().Any(node => node.IsLoop())
        && !function.Nodes.Any(node => node is GotoStatementSyntax);
}
