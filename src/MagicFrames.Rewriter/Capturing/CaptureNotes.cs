using System.Text;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>A place where a function may throw, and the variables that are in scope and assigned there.</summary>
internal sealed record CapturePoint(int Index, int Position, List<CapturedVariable> Variables);

/// <summary>
/// What a function's exception filters say. The text depends on all of its points and variables, so edits that need it
/// are queued with <see cref="Later"/> and made by <see cref="Finish"/>.
/// </summary>
internal sealed class CaptureNotes(FileContext file, Function function, bool notesLocals, string? trace)
{
    private readonly CapturedVariables variables = new(file, function);
    private readonly List<CapturePoint> points = [];
    private readonly List<Action> queued = [];
    private readonly string at = file.NewName("At");
    private readonly string description = file.NewName("Places");
    private readonly string? noted = function.Nodes.Any(node => node is CatchClauseSyntax || AwaitsOnTheWayOut(node))
        ? file.NewName("Noted")
        : null;
    private Dictionary<CapturedVariable, int> indexes = [];

    public int PointCount => points.Count;

    /// <summary>The scopes inside the body that have a variable which only a filter inside them can name.</summary>
    public IEnumerable<SyntaxNode> InnerScopes =>
        variables.InOrder().Select(variable => variable.Scope).OfType<SyntaxNode>().Distinct();

    /// <summary>Whether a statement awaits while an exception leaves it, for which the compiler catches and rethrows.</summary>
    public static bool AwaitsOnTheWayOut(SyntaxNode node) =>
        node switch
        {
            TryStatementSyntax { Finally: { } cleanup } => cleanup
                .DescendantTokens()
                .Any(token => token.IsKind(SyntaxKind.AwaitKeyword)),
            UsingStatementSyntax or LocalDeclarationStatementSyntax or CommonForEachStatementSyntax =>
                node.GetFirstToken().IsKind(SyntaxKind.AwaitKeyword),
            _ => false,
        };

    /// <param name="moment">When it is reached.</param>
    /// <param name="shownAt">The position whose line it is to have, if not its own.</param>
    public CapturePoint AddPoint(Moment moment, int? shownAt = null)
    {
        points.Add(new CapturePoint(points.Count, shownAt ?? moment.Position, VariablesAt(moment)));
        return points[^1];
    }

    public List<CapturedVariable> VariablesAt(Moment moment) => notesLocals ? variables.At(moment) : [];

    public void Later(Action edit) => queued.Add(edit);

    /// <summary>The assignment that says where the function has got to; none where there is only one place.</summary>
    public IEnumerable<string> Arrive(CapturePoint point) =>
        notesLocals && points.Count > 1 ? [$"{at} = {point.Index}"] : [];

    /// <summary>A filter round a node that completes the function's note.</summary>
    public string Closing(SyntaxNode node)
    {
        var error = file.NewName("Error");
        var self =
            file.Scopes.HasThis(function, function.Body.SpanStart) && !function.DeclaringType.IsRefLikeType
                ? "this"
                : "null";
        var close =
            $"Close(typeof({TypeWriter.Write(function.DeclaringType)}), {self}, {Snippets.Literal(file.Source.PlaceOf(function.Body.SpanStart).Path)}, "
            + $"{description}, {(points.Count > 1 ? at : "0")}{(noted is null ? "" : $", ref {noted}")})";
        var visible = SeenIn(node).Where(variable => variable.Scope?.Contains(node) != false);
        string?[] conditions =
        [
            trace is null ? null : $"{trace}.Threw({error})",
            notesLocals ? Note(error, visible, close) : null,
        ];
        return Snippets.Observe(
            error,
            string.Join(" || ", conditions.OfType<string>()),
            (node == function.Body || function.IsIterator) && notesLocals && file.Source.IsOptimized
                ? InliningHint.For(function)
                : ""
        );
    }

    /// <summary>A filter round a scope that adds that scope's variables, and leaves the rest to the next one out.</summary>
    public string Adding(SyntaxNode scope)
    {
        var error = file.NewName("Error");
        return Snippets.Observe(error, Note(error, SeenIn(scope).Where(variable => variable.Scope == scope), "More()"));
    }

    public void Finish()
    {
        var ordered = variables.InOrder();
        indexes = ordered
            .Select((variable, index) => (variable, index))
            .ToDictionary(each => each.variable, each => each.index);
        queued.ForEach(edit => edit());
        if (notesLocals)
        {
            var text =
                $"{function.MemberName}|{string.Join(",", ordered.Select(Describe))}|{string.Join(";", points.Select(Describe))}";
            file.Bodies.Wrap(
                function,
                Layer.Hoist,
                $"const string {description} = {Snippets.Literal(text)}; {(points.Count > 1 ? $"int {at} = 0; " : "")}"
                    + $"{(noted is null ? "" : $"{Snippets.Support}Capture {noted} = null; ")}{variables.Declarations}"
            );
        }
    }

    private IEnumerable<CapturedVariable> SeenIn(SyntaxNode node) =>
        points
            .Where(point => node.FullSpan.IntersectsWith(point.Position))
            .SelectMany(point => point.Variables)
            .Distinct();

    /// <summary>Variables go up to four to a call, since the compiler's time and the assembly's size follow the number of calls.</summary>
    private string Note(string error, IEnumerable<CapturedVariable> seen, string last)
    {
        var runs = new List<List<CapturedVariable>>();
        foreach (var variable in seen.OrderBy(variable => indexes[variable]))
        {
            if (runs is not [.., { Count: < 4 } run] || indexes[run[^1]] + 1 != indexes[variable])
            {
                runs.Add([]);
            }

            runs[^1].Add(variable);
        }

        var adds = runs.Select(run =>
            $".Add({indexes[run[0]]}, {string.Join(", ", run.Select(variable => variable.Read))})"
        );
        return $"{Snippets.Support}Capture.Of({error}){string.Concat(adds)}.{last}";
    }

    private static string Describe(CapturedVariable variable) =>
        TypeWriter.TupleNames(variable.Name.Type) is { } elements
            ? $"{variable.Name.Name}:{elements.Replace(',', ':')}"
            : variable.Name.Name;

    /// <summary>In the form that the run time's <c>Capture.Close</c> documents.</summary>
    private string Describe(CapturePoint point)
    {
        var digits = new int[point.Variables.Select(variable => (indexes[variable] / 4) + 1).DefaultIfEmpty().Max()];
        foreach (var index in point.Variables.Select(variable => indexes[variable]))
        {
            digits[index / 4] |= 1 << (index % 4);
        }

        var (path, line, _) = file.Source.PlaceOf(point.Position);
        var text = digits.Aggregate(new StringBuilder($"{line}:"), (mask, digit) =>
            mask.Append("0123456789abcdef"[digit])
        );
        return (
            path == file.Source.PlaceOf(function.Body.SpanStart).Path
                ? text
                : text.Append(':').Append(Uri.EscapeDataString(path))
        ).ToString();
    }
}
