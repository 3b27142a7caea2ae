using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>The text of a function's exception filters.</summary>
/// <param name="file">The file.</param>
/// <param name="function">The function.</param>
/// <param name="points">All of its points.</param>
/// <param name="slots">Its slots, each at the index that is its number.</param>
/// <param name="number">The function's number in its file's table.</param>
internal sealed class CaptureFilters(
    FileContext file,
    Function function,
    CapturePoints points,
    List<CaptureSlot> slots,
    int number
)
{
    /// <summary>The compiler's time and the assembly's size follow the number of calls.</summary>
    private const int SlotsInOneCall = 4;

    /// <summary>Not <c>||</c>, whose branches would make the JIT less willing to inline the function.</summary>
    private const string NextStep = " | " + Snippets.Support + "FilterNote.";

    /// <summary>Where the function can meet one exception twice, the variable that keeps its first note.</summary>
    private readonly string? noted = function.Nodes.Any(MayRethrow) ? file.NewName("Noted") : null;

    public string Declaration => noted is null ? "" : $"{Snippets.Support}Capture {noted} = null; ";

    /// <summary>
    /// Whether a statement awaits while an exception leaves it. The compiler then catches and rethrows.
    /// </summary>
    public static bool AwaitsOnTheWayOut(SyntaxNode node) =>
        node switch
        {
            TryStatementSyntax { Finally: { } cleanup } => cleanup.DescendantTokens().Any(IsAwait),
            UsingStatementSyntax or LocalDeclarationStatementSyntax => IsAwait(node.GetFirstToken()),
            CommonForEachStatementSyntax => IsAwait(node.GetFirstToken()),
            _ => false,
        };

    /// <summary>A filter round a node that completes the function's note.</summary>
    /// <param name="node">The code that the filter goes round.</param>
    /// <param name="isUnderAHandler">Whether a handler of the function, or of the compiler, comes after it.</param>
    public string Closing(SyntaxNode node, bool isUnderAHandler)
    {
        var type = function.DeclaringType;
        var hasThis = file.Scopes.HasThis(function, function.Body.SpanStart) && !type.IsRefLikeType;
        var depth = isUnderAHandler ? node.AncestorsAndSelf().TakeWhile(outer => outer != function.Syntax).Count() : 0;
        var keepNote = noted is null ? "" : $", {depth}, ref {noted}";
        var close = $"Close(typeof({TypeWriter.Write(type)}), {(hasThis ? "this" : "null")}{keepNote})";
        var inScope = SlotsShownIn(node).Where(slot => slot.Scope?.Contains(node) != false);
        var wantsHint = file.Source.IsOptimized && (node == function.Body || function.IsIterator);
        return Filter(inScope, close, wantsHint ? InliningHint.For(function) : "");
    }

    /// <summary>
    /// A filter round a scope that adds that scope's variables, and leaves the rest to the next one out.
    /// </summary>
    public string Adding(SyntaxNode scope) => Filter(SlotsShownIn(scope).Where(slot => slot.Scope == scope), "More()");

    private static bool MayRethrow(SyntaxNode node) => node is CatchClauseSyntax || AwaitsOnTheWayOut(node);

    private static bool IsAwait(SyntaxToken token) => token.IsKind(SyntaxKind.AwaitKeyword);

    private IEnumerable<CaptureSlot> SlotsShownIn(SyntaxNode node) =>
        points
            .All.Where(point => node.FullSpan.IntersectsWith(point.ShownAt))
            .SelectMany(point => point.Variables)
            .Select(variable => variable.Slot)
            .OfType<CaptureSlot>()
            .Distinct();

    private string Filter(IEnumerable<CaptureSlot> shown, string lastCall, string neverRun = "")
    {
        var error = file.NewName("Error");
        var begin = $"{CaptureTableWriter.Of(file).Begin}({error}, {number}, {points.Reached})";
        var adds = string.Concat(GroupIntoCalls(shown).Select(AddCall));
        return Snippets.Observe(error, $"{begin}{adds}{NextStep}{lastCall}", neverRun);
    }

    private string AddCall(List<int> numbers)
    {
        var method = slots[numbers[0]].Passing switch
        {
            Passing.AsSpan => "AddSpan",
            Passing.ByReference => "AddByReference",
            _ => "Add",
        };
        return $"{NextStep}{method}({numbers[0]}, {string.Join(", ", numbers.Select(each => slots[each].Read))})";
    }

    /// <summary>Slots that are passed by value share a call, where their numbers follow each other.</summary>
    private List<List<int>> GroupIntoCalls(IEnumerable<CaptureSlot> shown)
    {
        var calls = new List<List<int>>();
        foreach (var next in shown.Select(slot => slots.IndexOf(slot)).OrderBy(each => each))
        {
            var hasRoom = calls.Count > 0 && calls[^1].Count < SlotsInOneCall && calls[^1][^1] == next - 1;
            if (!hasRoom || slots[next].Passing != Passing.ByValue || slots[next - 1].Passing != Passing.ByValue)
            {
                calls.Add([]);
            }

            calls[^1].Add(next);
        }

        return calls;
    }
}
