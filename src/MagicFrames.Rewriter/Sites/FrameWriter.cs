using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Writes the beginning and the end of one call's frame. The <i>lease</i> is the generated local that has the frame's
/// storage while the call lasts:
/// <code>
/// Callee(caller: Calls.Open(site, Values.Of(a, b), out lease));
/// // End the frame, write back what was set, and release the storage.
/// </code>
/// </summary>
internal sealed class FrameWriter(FileContext file, Guards guards, Sequencer sequencer)
{
    /// <summary>The frames that began early, and so are live while the calls inside their expressions run.</summary>
    private readonly List<(SyntaxNode Node, Function Function, string Lease)> begunEarly = [];
    private readonly HashSet<Function> putInALoop = [];

    public FrameArguments Write(
        CallSyntax call,
        Function function,
        FrameLayout layout,
        string site,
        bool isShared,
        FrameStart start
    )
    {
        var lease = file.NewName("Frame");
        var position = start.Moment.Position;
        var isGuarded = call.IsInsideAStatementOf(function);
        var end = EndOf(call, start);
        var chainEnd = EndOfSkippableChain(start, end);

        // A guard declares the lease, since its 'finally' needs it too.
        var method = HasAwaitAfter(chainEnd ?? end, position) ? "OpenAwaited" : "Open";
        var open = $"{Snippets.Calls}{method}({site}, {layout.Values}, out {(isGuarded ? "" : "var ")}{lease})";
        if (isShared)
        {
            open = $"{Snippets.Calls}Share({open}, {EnclosingLease(call, function)})";
        }

        var close = layout.Close(lease, position);
        var guarded = isGuarded ? guards.Add(end!, function, lease, layout) : null;
        if (end is null)
        {
            file.Bodies.Wrap(function, Layer.BaseCallEnd, Snippets.Do(close) + ";");
        }
        else
        {
            sequencer.After(end, close, function, guarded);
            var flush = layout.Flush(lease, position);
            ObjectInitializers.WriteBackFirst(file, end, flush);
            AssignedValues.RenewFrameAfter(file, call, end, flush, lease, layout);
        }

        if (start.Beside is { } beside)
        {
            sequencer.Begin(beside, start.Moment.IsAfter, open, function);
        }

        if (start.IsEarly)
        {
            begunEarly.RemoveAll(frame => frame.Node.Span.End < call.Node.SpanStart);
            begunEarly.Add((end is AssignmentExpressionSyntax ? end : call.Node, function, lease));
        }

        if (chainEnd is not null)
        {
            sequencer.After(chainEnd, close, function, guarded);
        }

        if (layout.Captured.Any())
        {
            KeepAccessorsBetweenCalls(function);
        }

        return new FrameArguments(open, lease);
    }

    /// <summary>
    /// For a frame that begins before a <c>?.</c> chain and ends inside it, the whole chain. A null skips the rest of
    /// the chain with the frame's end, so the frame is ended after the chain as well.
    /// </summary>
    private static ExpressionSyntax? EndOfSkippableChain(FrameStart start, ExpressionSyntax? end)
    {
        var beginsOutsideChain = start is { IsEarly: true, Beside: { } beside } && !beside.IsInsideChain();
        return beginsOutsideChain && end!.IsInsideChain() ? end!.ChainRoot() : null;
    }

    private static bool HasAwaitAfter(ExpressionSyntax? expression, int position) =>
        expression is not null
        && expression.OwnNodes().Any(node => node is AwaitExpressionSyntax && node.Span.End > position);

    /// <summary>
    /// The compiler keeps a lambda's delegate for the next time if the lambda is in a loop or in another lambda, but
    /// not if it is in a local function. So such a function's body goes in a loop that runs once. One that has lambdas
    /// of its own is left, since their delegates would be kept too.
    /// </summary>
    private void KeepAccessorsBetweenCalls(Function function)
    {
        if (function.Kind != FunctionKind.LocalFunction || putInALoop.Contains(function))
        {
            return;
        }

        putInALoop.Add(function);
        var nodes = function.Body.DescendantNodesAndSelf();
        if (!nodes.Any(node => node is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax))
        {
            file.Bodies.Wrap(function, Layer.Activation, "do {", "} while (false);");
        }
    }

    /// <summary>The expression after which the frame ends. Null for a base call, which the body follows.</summary>
    private ExpressionSyntax? EndOf(CallSyntax call, FrameStart start)
    {
        if (call.Node is not ExpressionSyntax expression)
        {
            return null;
        }

        var awaited = start.Beside is null ? expression.AwaitOfBranch() : null;
        return awaited ?? sequencer.EndOf(expression);
    }

    /// <summary>
    /// An expression for the innermost live frame of the same function, which this one stands in for.
    /// </summary>
    private string EnclosingLease(CallSyntax call, Function function)
    {
        var leases = begunEarly
            .Where(frame => frame.Function == function && frame.Node.Contains(call.Node))
            .Select(frame => frame.Lease)
            .Reverse();
        return string.Join(" ?? ", leases.DefaultIfEmpty("null"));
    }
}

/// <summary>
/// The arguments for a call's <c>Frame</c> parameters. The first begins the frame, and the rest share it.
/// </summary>
internal sealed class FrameArguments(string open, string lease)
{
    private bool isOpen;

    public string NextArgument()
    {
        if (isOpen)
        {
            return lease + ".Frame";
        }

        isOpen = true;
        return open;
    }
}
