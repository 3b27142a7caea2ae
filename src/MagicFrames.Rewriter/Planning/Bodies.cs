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

    /// <summary>Turns <c>=&gt; value</c> into <c>{ return value; }</c>, once. A block stays as it is.</summary>
    public void Open(Function function)
    {
        if (function.Expression is not { } expression || opened.Contains(function))
        {
            return;
        }

        opened.Add(function);
        var isReturned = function.ReturnsValue && expression is not ThrowExpressionSyntax;
        edits.Wrap(expression.Span, Layer.Return, isReturned ? "return " : "", ";");
        if (expression.Parent is ArrowExpressionClauseSyntax arrow)
        {
            ReplaceArrow(arrow);
        }
        else
        {
            // A lambda keeps its arrow.
            edits.Wrap(expression.Span, Layer.Braces, Snippets.Hidden("{"), Snippets.Hidden("}"));
        }
    }

    /// <summary>Puts an attribute on the function's method.</summary>
    public void AddAttribute(Function function, string attribute)
    {
        if (function.Syntax is BasePropertyDeclarationSyntax)
        {
            // The method of an expression-bodied property is the getter that opening it makes.
            Open(function);
            edits.Wrap(new TextSpan(function.Body.Parent!.SpanStart, 0), Layer.Attribute, attribute);
        }
        else if (function.Kind == FunctionKind.Lambda)
        {
            AddToLambda(function.Syntax, attribute);
        }
        else
        {
            edits.Wrap(function.Syntax.Span, Layer.Attribute, attribute);
        }
    }

    private void AddToLambda(SyntaxNode lambda, string attribute)
    {
        // C# allows an attribute only on a lambda whose parameters are in parentheses.
        if (lambda is SimpleLambdaExpressionSyntax simple)
        {
            edits.Wrap(simple.Parameter.Span, Layer.Argument, "(", ")");
        }

        // These parentheses keep the attribute from reading as an index on whatever stands before the lambda.
        edits.Wrap(lambda.Span, Layer.Attribute, "(" + attribute, ")");
    }

    private void ReplaceArrow(ArrowExpressionClauseSyntax arrow)
    {
        var isGetter = arrow.Parent is BasePropertyDeclarationSyntax;
        var semicolon = arrow.GetLastToken().GetNextToken();
        edits.Wrap(new TextSpan(arrow.SpanStart, 0), Layer.Braces, isGetter ? "{ " : "");
        edits.Replace(arrow.ArrowToken, Snippets.Hidden(isGetter ? "get {" : "{"));
        edits.Replace(semicolon, Snippets.Hidden(isGetter ? "} }" : "}"));
    }
}
