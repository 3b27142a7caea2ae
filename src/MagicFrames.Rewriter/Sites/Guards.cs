using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Puts a <c>try</c>/<c>finally</c> round each call that has a frame, so that the frame ends and is written back when the
/// call throws. It goes round the call's statement, or, if later code needs what that declares, round more of its block.
/// </summary>
internal sealed class Guards(FileContext file)
{
    /// <summary>Guards that run to the end of one block nest, and the compiler recurses through them.</summary>
    private const int MaxNesting = 32;

    private readonly Dictionary<TextSpan, Guard> bySpan = [];
    private readonly Dictionary<SyntaxNode, int> nesting = [];

    /// <summary>Gives the statement or expression body that the guard goes exactly round, if it does, and writes everything back.</summary>
    public SyntaxNode? Add(ExpressionSyntax call, Function function, string lease, FrameLayout layout)
    {
        var (node, span) = Extent(call, function);
        if (!bySpan.TryGetValue(span, out var guard))
        {
            bySpan[span] = guard = new Guard(node, function, []);
        }

        guard.Frames.Add((lease, layout));
        return span == node.Span && function.HasHandlers ? node : null;
    }

    public void Write()
    {
        foreach (var pair in bySpan)
        {
            var (span, (node, function, frames)) = (pair.Key, pair.Value);
            var open =
                $"{{ {Snippets.Support}FrameStorage {string.Join(", ", frames.Select(frame => frame.Lease + " = null"))}; try {{";

            // Closing the innermost first keeps the live stack in order.
            var closes = Enumerable
                .Reverse(frames)
                .Select(frame =>
                    Snippets.Do(frame.Layout.Close(frame.Lease, span.Start, function.OutlivesAThrow)) + "; "
                );
            var filter = !IsSeenByAFilter(node, function)
                ? ""
                : Snippets.Observe(
                    file.NewName("Error"),
                    $"({string.Join(" | ", frames.Select(frame => frame.Layout.Flush(frame.Lease, span.Start)))}) && false"
                );
            var close = $"}} {filter} finally {{ {string.Concat(closes)}}} }}";
            if (node == function.Expression)
            {
                file.Bodies.Open(function);
            }

            file.Edits.Wrap(span, Layer.Guard, Snippets.Hidden(open), Snippets.Hidden(close));
        }
    }

    /// <summary>A <c>when</c> clause further out runs before any <c>finally</c>, and must see the writes too.</summary>
    public static bool IsSeenByAFilter(SyntaxNode node, Function function) =>
        !node.HasYieldReturn()
        && node.Ancestors()
            .TakeWhile(outer => outer != function.Syntax)
            .OfType<TryStatementSyntax>()
            .Any(outer => outer.Block.Contains(node) && outer.Catches.Any(clause => clause.Filter is not null));

    private (SyntaxNode Node, TextSpan Span) Extent(ExpressionSyntax call, Function function)
    {
        if (function.Expression is { } body)
        {
            return (body, body.Span);
        }

        var statement = call.FirstAncestorOrSelf<StatementSyntax>()!;
        while (!file.Scopes.Leaked(statement).All(file.Hoister.IsHoisted))
        {
            var container = statement.Container()!;
            if (container is SwitchSectionSyntax)
            {
                statement = (StatementSyntax)container.Parent!;
                continue;
            }

            var content = container.ContentSpan();
            var tail = TextSpan.FromBounds(statement.SpanStart, content.End);
            return (
                container,
                bySpan.ContainsKey(tail) || ShouldStartAt(statement, container, function) ? tail : content
            );
        }

        return (statement, statement.Span);
    }

    /// <summary>
    /// A guard round the whole block cannot name the block's own variables. They are gone once an exception has left it,
    /// unless a closure or a reference still reaches them; only then is it worth starting at the statement.
    /// </summary>
    private bool ShouldStartAt(StatementSyntax statement, SyntaxNode container, Function function)
    {
        nesting.TryGetValue(container, out var depth);
        var before = TextSpan.FromBounds(container.SpanStart, statement.SpanStart);
        var starts =
            depth < MaxNesting
            && function.Locals.Any(local =>
                local.Scope == container
                && local.DeclaredAt <= statement.SpanStart
                && (local.Symbol.IsRef || function.Writes.IsCaptured(local.Symbol))
            )
            && container
                .Statements()
                .Where(later => later.Span.End > statement.SpanStart)
                .All(later =>
                    later is not LabeledStatementSyntax
                    && (
                        later is not LocalFunctionStatementSyntax local
                        || !container.Mentions(local.Identifier.ValueText, before)
                    )
                );
        nesting[container] = depth + (starts ? 1 : 0);
        return starts;
    }

    private sealed record Guard(SyntaxNode Node, Function Function, List<(string Lease, FrameLayout Layout)> Frames);
}
