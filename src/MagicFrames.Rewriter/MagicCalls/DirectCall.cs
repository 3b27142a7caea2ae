using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>
/// Turns a checked <c>Magic.Call</c> into an ordinary call of its function. So <c>Magic.Call(Solve)</c> becomes
/// <c>(x0, x1) = Solve(a, b, out discriminant)</c>.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="call">The call.</param>
/// <param name="caller">The function that it stands in.</param>
/// <param name="links">The caller's variable or field for each parameter and result that has one.</param>
/// <param name="ofCaller">The values for the function's caller parameters, in order.</param>
internal sealed class DirectCall(
    FileContext file,
    KnownCall call,
    Function caller,
    Dictionary<ParameterOrResult, ScopeName> links,
    Queue<string> ofCaller
)
{
    /// <summary>Expressions to evaluate before and after the call, where a value passes through a temporary.</summary>
    private readonly List<string> before = [],
        after = [];

    public void Write()
    {
        ReplaceCall();
        var (open, close) = StoreReturned();
        WrapAsStatements(open, close);
    }

    /// <summary>
    /// The exact type keeps the call static, and keeps an extension method from finding another overload.
    /// </summary>
    private static string ValueArgument(ScopeName name, ITypeSymbol type)
    {
        if (type is IDynamicTypeSymbol)
        {
            return $"(object){name.Access}";
        }

        return name.Type.Is(type) ? name.Access : $"({TypeWriter.Write(type)}){name.Access}";
    }

    private void ReplaceCall()
    {
        // A lambda can be called only once it has a delegate type.
        var function = call.Function.WithoutParentheses();
        var (open, close) = function is AnonymousFunctionExpressionSyntax ? ($"{Snippets.Calls}Typed(", ")") : ("", "");
        var arguments = Arguments(function);

        // A function that is not async has nothing to await, so the 'await' goes too.
        var whole = call.IsAsync ? call.Syntax : call.Completion!;
        file.Edits.ReplaceTokens(whole, whole.SpanStart, function.SpanStart, open);
        file.Edits.ReplaceTokens(whole, function.Span.End, whole.Span.End, $"{close}({arguments})");
    }

    /// <summary>
    /// The call returns nothing, so it is a statement, a function's whole body or an item of a 'for'.
    /// </summary>
    private void WrapAsStatements(string open, string close)
    {
        var completion = call.Completion!;
        if (completion == caller.Expression)
        {
            file.Bodies.Open(caller);
        }
        else if (completion.Parent is ExpressionStatementSyntax statement && before.Count + after.Count > 0)
        {
            file.Edits.WrapStatement(statement, Layer.Lowering, "");
        }

        var separator = completion.IsForHeaderItem() ? ", " : "; ";
        file.Edits.Wrap(
            completion.Span,
            Layer.Call,
            string.Concat(before.Select(step => step + separator)) + open,
            close + string.Concat(after.Select(step => separator + step))
        );
    }

    private string Arguments(ExpressionSyntax function)
    {
        var arguments = new List<string>();
        foreach (var parameter in call.Method.Parameters)
        {
            if (ArgumentFor(parameter) is not { } argument)
            {
                continue;
            }

            // After a parameter that was left to its default, the rest go by name.
            var isInPosition = parameter.Ordinal == arguments.Count;
            arguments.Add(isInPosition ? argument : $"{Snippets.Identifier(LabelOf(parameter, function))}: {argument}");
        }

        return string.Join(", ", arguments);
    }

    /// <summary>A lambda is called through a delegate, whose parameters have names of their own.</summary>
    private string LabelOf(IParameterSymbol parameter, ExpressionSyntax function)
    {
        if (function is not AnonymousFunctionExpressionSyntax)
        {
            return parameter.Name;
        }

        var invoke = (file.Model.GetTypeInfo(function).Type as INamedTypeSymbol)?.DelegateInvokeMethod;
        return invoke?.Parameters[parameter.Ordinal].Name ?? $"arg{parameter.Ordinal + 1}";
    }

    /// <summary>Null leaves the parameter to its default.</summary>
    private string? ArgumentFor(IParameterSymbol parameter)
    {
        var byName = call.ParametersAndResults.FirstOrDefault(each => each.Parameter.Is(parameter));
        if (byName is null)
        {
            return ofCaller.Count > 0 ? ofCaller.Dequeue() : null;
        }

        links.TryGetValue(byName, out var name);
        if (byName.IsResult)
        {
            return ReferenceArgument(byName, name);
        }

        return name is null ? null : ValueArgument(name, byName.Type);
    }

    private string ReferenceArgument(ParameterOrResult parameter, ScopeName? name)
    {
        if (name is not null && CanPassInPlace(name, parameter.Type))
        {
            return $"{(parameter.IsInput ? "ref" : "out")} {name.Access}";
        }

        var temporary = file.NewName("Result");
        if (name is not null)
        {
            after.Add($"{name.Access} = {temporary}");
        }

        if (!parameter.IsInput)
        {
            return $"out var {temporary}";
        }

        before.Add($"{Snippets.Calls}Copy({name!.Access}, out var {temporary})");
        return $"ref {temporary}";
    }

    private bool CanPassInPlace(ScopeName name, ITypeSymbol parameterType) =>
        name is { Symbol: not IPropertySymbol, Type: { } type }
        && file.Model.Compilation.ClassifyCommonConversion(type, parameterType).IsIdentity;

    /// <summary>What goes round the call to store the named parts of its return value.</summary>
    private (string Open, string Close) StoreReturned()
    {
        var targets = call.TupleElements.Select(element => TargetOfReturned(element.Name)).ToArray();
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

    private string? TargetOfReturned(string name) =>
        links.FirstOrDefault(link => link.Key.IsReturned && link.Key.Name == name).Value?.Access;
}
