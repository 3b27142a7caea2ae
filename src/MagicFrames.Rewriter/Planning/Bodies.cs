using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>Wraps statements round a function's whole body, first turning an expression body into a block.</summary>
internal sealed class Bodies(EditList edits)
{
    private readonly HashSet<Function> opened = [];

    public void Wrap(Function function, Layer layer, string before, string after = "")
    {
        Open(function);
        edits.Wrap(function.BodySpan, layer, Snippets.Hidden(before), BlockEndings.Hidden(function.Body, after));
    }

    public void Open(Function function)
    {
        if (function.Expression is not { } expression || !opened.Add(function))
        {
            return;
        }

        edits.Wrap(
            expression.Span,
            Layer.Return,
            function.ReturnsValue && expression is not ThrowExpressionSyntax ? "return " : "",
            ";"
        );
        if (expression.Parent is not ArrowExpressionClauseSyntax arrow)
        {
            edits.Wrap(expression.Span, Layer.Braces, Snippets.Hidden("{"), Snippets.Hidden("}"));
            return;
        }

        var isGetter = arrow.Parent is BasePropertyDeclarationSyntax;
        edits.Wrap(new TextSpan(arrow.SpanStart, 0), Layer.Braces, isGetter ? "{ " : "");
        edits.Replace(arrow.ArrowToken, Snippets.Hidden(isGetter ? "get {" : "{"));
        edits.Replace(arrow.GetLastToken().GetNextToken(), Snippets.Hidden(isGetter ? "} }" : "}"));
    }

    /// <summary>Puts an attribute on the function's method, which for an expression-bodied property is the getter that opening it makes.</summary>
    public void AddAttribute(Function function, string attribute)
    {
        if (function.Syntax is BasePropertyDeclarationSyntax)
        {
            Open(function);
            edits.Wrap(new TextSpan(function.Body.Parent!.SpanStart, 0), Layer.Attribute, attribute);
            return;
        }

        if (function.Syntax is SimpleLambdaExpressionSyntax simple)
        {
            edits.Wrap(simple.Parameter.Span, Layer.Argument, "(", ")");
        }

        // Parentheses keep the attribute from reading as an index on whatever stands before a lambda.
        var isLambda = function.Kind == FunctionKind.Lambda;
        edits.Wrap(function.Syntax.Span, Layer.Attribute, isLambda ? "(" + attribute : attribute, isLambda ? ")" : "");
    }
}
