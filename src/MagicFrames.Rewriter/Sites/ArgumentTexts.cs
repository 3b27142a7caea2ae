using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Keeps generated code out of <c>[CallerArgumentExpression]</c>, by passing the original text wherever an argument was
/// edited. It reads the edits, so it runs after everything that makes them.
/// </summary>
internal static class ArgumentTexts
{
    public static void Preserve(FileContext file)
    {
        // Every call round an edit is given its texts: one more argument than needed does no harm.
        var round = NodesRoundEdits(file);
        var afterEdits = round.OfType<ConditionalAccessExpressionSyntax>().Select(FirstCall).OfType<SyntaxNode>();
        foreach (var call in round.Union(afterEdits).Select(node => new CallSyntax(node)))
        {
            if (call.ArgumentList is not null)
            {
                Preserve(file, call);
            }
        }
    }

    /// <summary>The <c>.Check()</c> of <c>order?.Check()</c>. It quotes a receiver that lies outside it.</summary>
    private static InvocationExpressionSyntax? FirstCall(ConditionalAccessExpressionSyntax access) =>
        access.WhenNotNull.GetFirstToken().Parent?.Parent as InvocationExpressionSyntax;

    /// <summary>In a file with any edit, an expression with steps of its own may also get <c>#line</c> in it.</summary>
    private static IEnumerable<TextSpan> ChangedSpans(FileContext file)
    {
        var edited = file.Edits.Spans.Concat(file.Source.InsertedSpans).ToArray();
        var withSteps = file.Root.DescendantNodes().Where(HasOwnSteps).Select(node => node.Span);
        return edited.Length == 0 ? [] : edited.Concat(withSteps);
    }

    private static bool HasOwnSteps(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or SwitchExpressionSyntax or QueryExpressionSyntax;

    private static List<SyntaxNode> NodesRoundEdits(FileContext file)
    {
        var nodes = new List<SyntaxNode>();
        var seen = new HashSet<SyntaxNode>();
        foreach (var span in ChangedSpans(file).Where(file.Root.Span.Contains))
        {
            var node = file.Root.FindNode(span, getInnermostNodeForTie: true);
            while (node is not (null or MemberDeclarationSyntax) && !seen.Contains(node))
            {
                seen.Add(node);
                nodes.Add(node);
                node = node.Parent;
            }
        }

        return nodes;
    }

    private static void Preserve(FileContext file, CallSyntax call)
    {
        if (
            file.Model.GetSymbolInfo(call.Node).Symbol is not { } callee
            || file.Functions.Enclosing(call.Node) is not { } function
            || file.Functions.IsInExpressionTree(function)
        )
        {
            return;
        }

        // A call that is bound when it runs is given no texts by the compiler either.
        var kind = file.Model.GetOperation(call.Node)?.Kind;
        if (kind is OperationKind.DynamicInvocation or OperationKind.DynamicObjectCreation)
        {
            return;
        }

        var texts = new List<string>();
        foreach (var parameter in callee.ParametersOf())
        {
            var isOmitted = parameter.IsOptional && call.ArgumentFor(parameter) is null;
            if (isOmitted && QuotedBy(parameter, call, callee) is { } quoted)
            {
                var text = Snippets.Literal(file.Source.TextOf(WithoutOuterParentheses(quoted)));
                texts.Add($"{Snippets.Identifier(parameter.Name)}: {text}");
            }
        }

        if (texts.Count > 0)
        {
            call.AddArguments(file.Edits, texts);
        }
    }

    /// <summary>The expression whose text the compiler would pass for a parameter, if any.</summary>
    private static ExpressionSyntax? QuotedBy(IParameterSymbol parameter, CallSyntax call, ISymbol callee)
    {
        var attribute = parameter
            .GetAttributes()
            .FirstOrDefault(each => each.AttributeClass?.Name == "CallerArgumentExpressionAttribute");
        if (attribute?.ConstructorArguments.FirstOrDefault().Value is not string name)
        {
            return null;
        }

        var extended = (callee as IMethodSymbol)?.ReducedFrom?.Parameters[0];
        if (name == (extended ?? callee.ContainingType?.ExtensionParameter)?.Name)
        {
            return (call.Receiver ?? ConditionalReceiver(call))?.WithoutParentheses();
        }

        var quoted = callee.ParametersOf().FirstOrDefault(each => each.Name == name);
        return quoted is null ? null : call.ArgumentFor(quoted)?.Expression;
    }

    /// <summary>The <c>order</c> of <c>order?.Check()</c>.</summary>
    private static ExpressionSyntax? ConditionalReceiver(CallSyntax call) =>
        call
            .Node.Ancestors()
            .OfType<ConditionalAccessExpressionSyntax>()
            .FirstOrDefault(access => access.WhenNotNull.SpanStart == call.Node.SpanStart)
            ?.Expression;

    // The compiler quotes an argument without the parentheses round it, but with its '!'.
    private static ExpressionSyntax WithoutOuterParentheses(ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax parenthesized
            ? WithoutOuterParentheses(parenthesized.Expression)
            : expression;
}
