using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Puts a <c>try</c>/<c>finally</c>, a <i>guard</i>, round each call that has a frame, so that the frame is ended and
/// written back when the call throws. A guard goes round the call's statement. If later code needs a variable that the
/// statement declares, braces there would hide it, so the guard goes round more of the block.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="isHoisted">
/// Whether instrumenting has moved a local's declaration to the start of its scope, where no guard can hide it. The
/// answers must be final, so a file's functions are instrumented before its sites are written.
/// </param>
internal sealed class Guards(FileContext file, Func<Local, bool> isHoisted)
{
    /// <summary>Guards that run to the end of one block nest, and the compiler recurses through them.</summary>
    private const int MaxNesting = 32;

    private readonly Dictionary<TextSpan, Guard> bySpan = [];
    private readonly Dictionary<SyntaxNode, int> nesting = [];

    /// <summary>A filter further out runs before any <c>finally</c>, and must see the frame's writes too.</summary>
    public static bool IsSeenByAFilter(SyntaxNode node, Function function)
    {
        var isInsideFilteredTry = node.Ancestors()
            .TakeWhile(outer => outer != function.Syntax)
            .OfType<TryStatementSyntax>()
            .Any(outer => outer.Block.Contains(node) && outer.Catches.Any(clause => clause.Filter is not null));

        // C# allows no filter of ours round a 'yield return'.
        return (function.HasFilters || isInsideFilteredTry) && !node.HasYieldReturn();
    }

    /// <summary>Guards a call.</summary>
    /// <returns>
    /// The statement or expression body that the guard fits exactly, if its <c>finally</c> writes every variable back.
    /// The frame then needs no other end after that node.
    /// </returns>
    public SyntaxNode? Add(ExpressionSyntax call, Function function, string lease, FrameLayout layout)
    {
        var (node, span) = Extent(call, function);
        if (!bySpan.TryGetValue(span, out var guard))
        {
            guard = new Guard(node, span, function, []);
            bySpan.Add(span, guard);
        }

        guard.Frames.Add((lease, layout));
        return span == node.Span && function.HasHandlers ? node : null;
    }

    public void Write()
    {
        foreach (var guard in bySpan.Values)
        {
            if (guard.Node == guard.Function.Expression)
            {
                file.Bodies.Open(guard.Function);
            }

            var leases = string.Join(", ", guard.Frames.Select(frame => frame.Lease + " = null"));
            var opening = $"{{ {Snippets.Support}FrameStorage {leases}; try {{";
            var closing = $"}} {Filter(guard)} finally {{ {Closes(guard)}}} }}";
            file.Edits.Wrap(guard.Span, Layer.Guard, Snippets.Hidden(opening), Snippets.Hidden(closing));
        }
    }

    /// <summary>The innermost frame is closed first, which keeps the live stack in order.</summary>
    private static string Closes(Guard guard)
    {
        var closes = Enumerable
            .Reverse(guard.Frames)
            .Select(frame => frame.Layout.Close(frame.Lease, guard.Span.Start, guard.Function.OutlivesAThrow));
        return string.Concat(closes.Select(close => Snippets.Do(close) + "; "));
    }

    /// <summary>
    /// Whether code from a statement on can be put in braces: nothing before it jumps or calls into it.
    /// </summary>
    private static bool IsSelfContainedFrom(StatementSyntax first, SyntaxNode container)
    {
        var before = TextSpan.FromBounds(container.SpanStart, first.SpanStart);
        return !container.Statements().Any(later => later.Span.End > first.SpanStart && IsReachedFromBefore(later));

        bool IsReachedFromBefore(StatementSyntax later) =>
            later is LabeledStatementSyntax
            || (later is LocalFunctionStatementSyntax local && container.Mentions(local.Identifier.ValueText, before));
    }

    /// <summary>
    /// Whether a variable of the block can still be seen once an exception has left the block: through a closure, or
    /// because it refers to something outside.
    /// </summary>
    private static bool HasLastingVariable(SyntaxNode container, StatementSyntax statement, Function function) =>
        function.Locals.Any(local =>
            local.Scope == container
            && local.DeclaredAt <= statement.SpanStart
            && (local.Symbol.IsRef || function.Writes.IsCaptured(local.Symbol))
        );

    private string Filter(Guard guard)
    {
        if (!IsSeenByAFilter(guard.Node, guard.Function))
        {
            return "";
        }

        var flushes = guard.Frames.Select(frame => frame.Layout.Flush(frame.Lease, guard.Span.Start));
        return Snippets.Observe(file.NewName("Error"), $"({string.Join(" | ", flushes)}) && false");
    }

    private (SyntaxNode Node, TextSpan Span) Extent(ExpressionSyntax call, Function function)
    {
        if (function.Expression is { } body)
        {
            return (body, body.Span);
        }

        var statement = call.FirstAncestorOrSelf<StatementSyntax>()!;
        while (!file.Scopes.Leaked(statement).All(isHoisted))
        {
            var container = statement.Container()!;
            if (container is not SwitchSectionSyntax)
            {
                return (container, SpanInBlock(statement, container, function));
            }

            // What a section declares is in scope in the whole switch.
            statement = (StatementSyntax)container.Parent!;
        }

        return (statement, statement.Span);
    }

    /// <summary>
    /// A guard round a whole block serves all its calls, but cannot name the block's own variables. Only where that
    /// matters does a guard run from the statement to the end of the block.
    /// </summary>
    private TextSpan SpanInBlock(StatementSyntax statement, SyntaxNode container, Function function)
    {
        var whole = container.ContentSpan();
        var tail = TextSpan.FromBounds(statement.SpanStart, whole.End);
        if (bySpan.ContainsKey(tail))
        {
            return tail;
        }

        nesting.TryGetValue(container, out var depth);
        if (
            depth >= MaxNesting
            || !HasLastingVariable(container, statement, function)
            || !IsSelfContainedFrom(statement, container)
        )
        {
            return whole;
        }

        nesting[container] = depth + 1;
        return tail;
    }

    private sealed record Guard(
        SyntaxNode Node,
        TextSpan Span,
        Function Function,
        List<(string Lease, FrameLayout Layout)> Frames
    );
}
