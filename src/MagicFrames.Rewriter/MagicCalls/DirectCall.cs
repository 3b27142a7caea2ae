using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>Turns a checked <c>Magic.Call</c> into an ordinary call of its function.</summary>
/// <param name="file">The file.</param>
/// <param name="call">The call.</param>
/// <param name="caller">The function that it stands in.</param>
/// <param name="links">What each port is linked to.</param>
/// <param name="ofCaller">The values for the function's <c>Frame</c>, <c>CallSiteInfo</c> and <c>Activation</c> parameters, in order.</param>
internal sealed class DirectCall(
    FileContext file,
    KnownCall call,
    Function caller,
    Dictionary<ParameterOrResult, ScopeName?> links,
    Queue<string> ofCaller
)
{
    private readonly List<string> before = [];
    private readonly List<string> after = [];

    public void Write()
    {
        var (syntax, function, completion) = (call.Syntax, call.Function.WithoutParentheses(), call.Completion!);
        var isLambda = function is AnonymousFunctionExpressionSyntax;
        var arguments = Arguments(
            isLambda ? (file.Model.GetTypeInfo(function).Type as INamedTypeSymbol)?.DelegateInvokeMethod : call.Method
        );

        // A function that is not async has nothing to await.
        var whole = call.IsAsync ? syntax : completion;
        file.Edits.ReplaceTokens(whole, whole.SpanStart, function.SpanStart, isLambda ? $"{Snippets.Calls}Typed(" : "");
        file.Edits.ReplaceTokens(whole, function.Span.End, whole.Span.End, $"{(isLambda ? ")" : "")}({arguments})");

        var (open, close) = StoreTuple();

        // The call returns nothing, so it is a whole statement, a function's whole body or an item in a for header.
        var separator = completion.IsForHeaderItem() ? ", " : "; ";
        if (completion == caller.Expression)
        {
            file.Bodies.Open(caller);
        }
        else if (
            completion.Parent is StatementSyntax statement and ExpressionStatementSyntax
            && before.Count + after.Count > 0
        )
        {
            file.Edits.WrapStatement(statement, Layer.Lowering, "");
        }

        file.Edits.Wrap(
            completion.Span,
            Layer.Call,
            string.Concat(before.Select(step => step + separator)) + open,
            close + string.Concat(after.Select(step => separator + step))
        );
    }

    private string Arguments(IMethodSymbol? invoked)
    {
        var arguments = new List<string>();
        foreach (var parameter in call.Method.Parameters)
        {
            if (
                (
                    call.ParametersAndResults.FirstOrDefault(port => port.Parameter.Is(parameter)) is { } port
                        ? Argument(port, links[port])
                    : ofCaller.Count > 0 ? ofCaller.Dequeue()
                    : null
                ) is
                { } argument
            )
            {
                // After a parameter that was left to its default, the rest go by name. A lambda's delegate has names of its own.
                var ordinal = parameter.Ordinal;
                var name = invoked?.Parameters[ordinal].Name
                    ?? (call.Method.Parameters.Length == 1 ? "arg" : $"arg{ordinal + 1}");
                arguments.Add(ordinal == arguments.Count ? argument : $"{Snippets.Identifier(name)}: {argument}");
            }
        }

        return string.Join(", ", arguments);
    }

    private string? Argument(ParameterOrResult port, ScopeName? name)
    {
        if (!port.IsResult)
        {
            // The exact type keeps the call static, and keeps an extension method from finding another overload.
            return name is null ? null
                : name.Type.Is(port.Type) && port.Type is not IDynamicTypeSymbol ? name.Access
                : $"({(port.Type is IDynamicTypeSymbol ? "object" : TypeWriter.Write(port.Type))}){name.Access}";
        }

        var keyword = port.IsInput ? "ref" : "out";
        if (
            name is { Symbol: not IPropertySymbol, Type: { } type }
            && file.Model.Compilation.ClassifyCommonConversion(type, port.Type).IsIdentity
        )
        {
            return $"{keyword} {name.Access}";
        }

        var temporary = file.NewName("Result");
        after.AddRange(name is null ? [] : [$"{name.Access} = {temporary}"]);
        if (!port.IsInput)
        {
            return $"out var {temporary}";
        }

        before.Add($"{Snippets.Calls}Copy({name!.Access}, out var {temporary})");
        return $"ref {temporary}";
    }

    /// <summary>What goes round the call to store the elements of its tuple.</summary>
    private (string Open, string Close) StoreTuple()
    {
        var targets = call
            .TupleElements.Select(element =>
                links.FirstOrDefault(link => link.Key.Parameter is null && link.Key.Name == element.Name).Value?.Access
            )
            .ToArray();
        if (targets.All(target => target is null))
        {
            return ("", "");
        }

        if (!call.ReturnsOptionalTuple)
        {
            return ($"({string.Join(", ", targets.Select(target => target ?? "var _"))}) = ", "");
        }

        var tuple = file.NewName("Result");
        var stores = targets.Select(
            (target, i) => target is null ? "true" : Snippets.Do($"{target} = {tuple}.Value.Item{i + 1}")
        );
        after.Add(Snippets.Do($"{tuple}.HasValue && {string.Join(" && ", stores)}"));
        return ($"{Snippets.Calls}Copy(", $", out var {tuple})");
    }
}
