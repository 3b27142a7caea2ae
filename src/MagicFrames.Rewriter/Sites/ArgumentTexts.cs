using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Keeps generated code out of <c>[CallerArgumentExpression]</c>, by passing the original text wherever an argument was edited.</summary>
internal static class ArgumentTexts
{
    public static void Preserve(FileContext file)
    {
        var seen = new HashSet<SyntaxNode>();
        foreach (
            var span in file.Edits.Spans.Concat(file.Source.InsertedSpans).Where(file.Root.Span.Contains).ToArray()
        )
        {
            for (
                var node = file.Root.FindNode(span, getInnermostNodeForTie: true);
                node is not (null or MemberDeclarationSyntax) && seen.Add(node);
                node = node.Parent
            )
            {
                // Every call round an edit is given its texts: one more argument than needed does no harm.
                if (new CallSyntax(node) is { ArgumentList: not null } call)
                {
                    Preserve(file, call);
                }
            }
        }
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

        var parameters = callee.ParametersOf();
        var receiver = (callee as IMethodSymbol)?.ReducedFrom?.Parameters[0]
            ?? callee.ContainingType?.ExtensionParameter;
        var texts =
            from parameter in parameters
            where parameter.IsOptional && call.ArgumentFor(parameter) is null
            from attribute in parameter.GetAttributes()
            where attribute.AttributeClass?.Name == "CallerArgumentExpressionAttribute"
            let name = attribute.ConstructorArguments.FirstOrDefault().Value as string
            let quoted = name == receiver?.Name
                ? call.Receiver
                : parameters.Where(each => each.Name == name).Select(call.ArgumentFor).FirstOrDefault()?.Expression
            where quoted is not null
            select $"{Snippets.Identifier(parameter.Name)}: {Snippets.Literal(file.Source.TextOf(quoted.WithoutOuterParentheses()))}";
        if (texts.ToArray() is { Length: > 0 } arguments)
        {
            call.AddArguments(file.Edits, arguments);
        }
    }

    // The compiler quotes an argument without the parentheses round it, but with its '!'.
    private static ExpressionSyntax WithoutOuterParentheses(this ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax parenthesized
            ? parenthesized.Expression.WithoutOuterParentheses()
            : expression;
}
