using System.Globalization;
using MagicFrames.Rewriter.Explaining;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>Writes the <see cref="CaptureRows"/> that describe one function.</summary>
/// <param name="file">The file.</param>
/// <param name="function">The function.</param>
/// <param name="variables">All that its points list, in the order in which a frame shows them.</param>
/// <param name="slots">Its slots, each at the index that is its number.</param>
internal sealed class FunctionRows(
    FileContext file,
    Function function,
    List<CapturedVariable> variables,
    List<CaptureSlot> slots
)
{
    private readonly AwaitedFunctions awaited = new(file, function);
    private readonly SyntaxNode[] storedThrows = [.. function.Nodes.Where(ThrowsAStoredException)];

    public static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    public IEnumerable<string> Heading(string? note)
    {
        var kind = function.Kind == FunctionKind.Lambda ? CaptureRows.Lambda : null;
        var fields = string.Join(",", UsedFields.Of(function, file));
        var keys = string.Join(",", FunctionKeys.AnsweredBy(function, file));
        yield return CaptureRows.Write(CaptureRows.Function, function.MemberName, kind, fields, note, keys);
        foreach (var variable in variables)
        {
            yield return Variable(variable);
        }
    }

    public string Point(CapturePoint point, int line)
    {
        var mask = CaptureRows.Mask(point.Variables.ConvertAll(variable => variables.IndexOf(variable)));
        var statement = file.Project.Options.EmbedSource ? file.Source.TextOf(function.ShownSpan(point.Code)) : null;
        var causes = CauseDescriber.Describe(file, function, point.Code, variable => SlotAt(point, variable));
        var keys = string.Join(",", awaited.At(point));
        var words = string.Join(",", WordsFor(point));
        return CaptureRows.Write(CaptureRows.Point, Number(line), mask, statement, causes, keys, words);
    }

    /// <summary>A call is taken to make the exception that it gives, as a helper for a message does.</summary>
    private static bool ThrowsAStoredException(SyntaxNode node)
    {
        var thrown = (node as ThrowStatementSyntax)?.Expression ?? (node as ThrowExpressionSyntax)?.Expression;
        return thrown?.WithoutParentheses()
            is not (null or BaseObjectCreationExpressionSyntax or InvocationExpressionSyntax);
    }

    private IEnumerable<string> WordsFor(CapturePoint point)
    {
        if (awaited.Waits(point))
        {
            yield return CaptureRows.Waits;
        }

        if (awaited.KeepsItsTask(point))
        {
            yield return CaptureRows.KeepsItsTask;
        }

        if (Array.Exists(storedThrows, thrown => function.ShownSpan(point.Code).OverlapsWith(thrown.Span)))
        {
            yield return CaptureRows.ThrowsAStoredException;
        }

        if (point.Code.Ancestors().TakeWhile(node => node != function.Syntax).Any(node => node is CatchClauseSyntax))
        {
            yield return CaptureRows.InACatch;
        }
    }

    private int? SlotAt(CapturePoint point, ISymbol variable) =>
        point.Variables.Find(each => each.Name.Symbol.Is(variable))?.Slot is { } slot ? slots.IndexOf(slot) : null;

    private string Variable(CapturedVariable variable)
    {
        var name = variable.Name;
        if (variable.Slot is not { } slot)
        {
            return CaptureRows.Write(CaptureRows.Unshown, name.Name, variable.WhyUnshown);
        }

        var number = Number(slots.IndexOf(slot));
        return CaptureRows.Write(CaptureRows.Variable, name.Name, number, TypeWriter.TupleNames(name.Type));
    }
}
