using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Editing;

/// <summary>Applies edits, under directives that make the compiler treat the copy as the user's own file.</summary>
internal sealed class Emitter
{
    private readonly SyntaxNode root;
    private readonly LineDirectives lines;
    private readonly Func<int, int> toOriginal;
    private readonly CopyWriter writer;
    private readonly Purpose purpose;
    private readonly TextSpan[] interpolations;
    private readonly int? topLevelStart;
    private Dictionary<int, Step> steps = [];
    private Dictionary<int, string> replacements = [];

    private Emitter(SyntaxTree edited, LineDirectives lines, Func<int, int> toOriginal, Purpose purpose)
    {
        this.lines = lines;
        this.toOriginal = toOriginal;
        this.purpose = purpose;
        root = edited.GetRoot();
        writer = new CopyWriter(edited, lines, toOriginal, silencesWarnings: purpose == Purpose.Checking);
        var outsideHoles = root.DescendantNodes(node => node is not InterpolationSyntax);
        interpolations = [.. outsideHoles.OfType<InterpolationSyntax>().Select(hole => hole.Span)];
        topLevelStart = root.ChildNodes().OfType<GlobalStatementSyntax>().FirstOrDefault()?.SpanStart;
    }

    private enum Purpose
    {
        Checking,
        DebugBuild,
        OptimizedBuild,
    }

    /// <summary>The copy that becomes the assembly.</summary>
    /// <param name="edited">The file that the edits refer to: the user's, with its magic results declared.</param>
    /// <param name="original">The user's file.</param>
    /// <param name="toOriginal">Maps a position from the first to the second.</param>
    /// <param name="edits">The changes.</param>
    /// <param name="pathFromCopy">How the copy names a file.</param>
    /// <param name="isOptimized">Whether the compiler will optimize it.</param>
    public static RewrittenCopy ForCompiler(
        SyntaxTree edited,
        SyntaxTree original,
        Func<int, int> toOriginal,
        EditList edits,
        Func<string, string> pathFromCopy,
        bool isOptimized
    )
    {
        var purpose = isOptimized ? Purpose.OptimizedBuild : Purpose.DebugBuild;
        return new Emitter(edited, new LineDirectives(original, pathFromCopy), toOriginal, purpose).Emit(edits);
    }

    public static string WithoutMarks(string text) => InsertedText.WithoutDirectives(text);

    /// <summary>The text that the compiler and analyzers check. Only the user's code may cause a warning.</summary>
    public static string ForChecking(SyntaxTree original, EditList edits)
    {
        var lines = new LineDirectives(original, path => path);
        return new Emitter(original, lines, position => position, Purpose.Checking).Emit(edits).Text;
    }

    private RewrittenCopy Emit(EditList editList)
    {
        Edit[] edits = [.. editList.InOrder()];
        if (purpose != Purpose.Checking)
        {
            steps = Steps.Displaced(root, ChangedLines(edits), toOriginal);
            replacements = edits.Where(edit => edit.Length > 0).ToDictionary(edit => edit.Position, edit => edit.Text);
        }

        var all = edits.Concat(lines.Relocate(root, toOriginal)).Concat(StopsAtSteps());
        var copied = 0;
        foreach (var atPosition in all.GroupBy(edit => edit.Position).OrderBy(group => group.Key))
        {
            var position = atPosition.Key;
            writer.Keep(copied, position);
            Insert(string.Concat(atPosition.Select(edit => edit.Text)), position);
            copied = Math.Max(copied, position + atPosition.Max(edit => edit.Length));
        }

        writer.Keep(copied, root.FullSpan.End);
        return writer.ToCopy();
    }

    private SortedSet<int> ChangedLines(Edit[] edits)
    {
        var textLines = root.SyntaxTree.GetText().Lines;
        var withDeclarations = textLines.Where(line =>
            toOriginal(line.End) - toOriginal(line.Start) != line.Span.Length
        );
        return
        [
            .. edits.Select(edit => textLines.IndexOf(edit.Position)),
            .. withDeclarations.Select(line => line.LineNumber),
        ];
    }

    /// <summary>Empty edits, so that the writer hears of each step, and of the end of each that it hides.</summary>
    private IEnumerable<Edit> StopsAtSteps()
    {
        foreach (var step in steps.Values)
        {
            yield return new Edit(step.Span.Start, 0, "");
            if (step.IsHidden)
            {
                yield return new Edit(step.Span.End, 0, "");
            }
        }
    }

    private void Insert(string text, int position)
    {
        // A directive cannot stand inside an interpolated string, so there the code stays on the user's line.
        if (IsInInterpolation(position))
        {
            writer.Append(InsertedText.WithoutDirectives(text));
            return;
        }

        if (StepBegunAt(position) is { } step)
        {
            writer.BeginStep(step);
        }

        InsertedPiece[] pieces = [.. InsertedText.Pieces(text)];
        for (var index = 0; index < pieces.Length; index++)
        {
            var piece = pieces[index];
            if ((piece.IsHidden ? EntryAfter(position) : piece.At) is { } elsewhere)
            {
                writer.InsertAt(piece.Code, elsewhere, StepAt(elsewhere));
            }
            else if (piece.IsHidden)
            {
                writer.InsertHidden(piece.Code);
            }
            else
            {
                writer.InsertVisible(piece.Code, position, isLastAtPosition: index == pieces.Length - 1);
            }
        }
    }

    private bool IsInInterpolation(int position)
    {
        var lastBefore = ~Array.BinarySearch(interpolations, new TextSpan(position, 0)) - 1;
        return lastBefore >= 0 && position < interpolations[lastBefore].End;
    }

    private Step? StepAt(int position) => steps.TryGetValue(position, out var step) ? step : null;

    /// <summary>
    /// The step that generated code at a position belongs to. Code that replaces the start of a statement's header,
    /// such as <c>foreach (var item in</c>, leads into the first part of the header that is kept.
    /// </summary>
    private Step? StepBegunAt(int position)
    {
        var step = StepAt(position);
        if (!replacements.ContainsKey(position))
        {
            return step;
        }

        var token = root.FindToken(position);
        var statement = token.Parent!.FirstAncestorOrSelf<StatementSyntax>();
        for (
            token = token.GetNextToken();
            statement?.Span.Contains(token.SpanStart) == true;
            token = token.GetNextToken()
        )
        {
            step = StepAt(token.SpanStart) ?? step;
            var isRemoved = replacements.TryGetValue(token.SpanStart, out var text) && string.IsNullOrWhiteSpace(text);
            if (!isRemoved)
            {
                break;
            }
        }

        return step;
    }

    /// <summary>
    /// The start of a function's first statement, if that is what follows in an optimized build. Optimized code reports
    /// a failed bounds or overflow check at the function's first instruction, which must therefore not be hidden.
    /// </summary>
    private int? EntryAfter(int position)
    {
        if (purpose != Purpose.OptimizedBuild)
        {
            return null;
        }

        var token = root.FindToken(position);
        if (token.Span.End <= position)
        {
            token = token.GetNextToken();
        }

        var isEntry =
            position <= token.SpanStart && OwnerStartedBy(token) is { } owner && FunctionMap.IsFunction(owner);
        return isEntry ? token.SpanStart : null;
    }

    /// <summary>The node whose block or expression body starts with a token.</summary>
    private SyntaxNode? OwnerStartedBy(SyntaxToken token)
    {
        var opener = token.GetPreviousToken();
        if (opener.IsKind(SyntaxKind.OpenBraceToken) && opener.Parent is BlockSyntax block)
        {
            return block.Parent;
        }

        if (opener.IsKind(SyntaxKind.EqualsGreaterThanToken))
        {
            return opener.Parent is ArrowExpressionClauseSyntax arrow ? arrow.Parent : opener.Parent;
        }

        return token.SpanStart == topLevelStart ? root : null;
    }
}
