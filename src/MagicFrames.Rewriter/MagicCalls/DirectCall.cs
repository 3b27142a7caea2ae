using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Sites;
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
    /// <summary>The variables to copy to temporaries before the call, for its <c>ref</c> parameters.</summary>
    private readonly List<(ScopeName From, string Temporary)> copiesIn = [];

    /// <summary>The temporaries to copy to variables after the call.</summary>
    private readonly List<(ScopeName To, string Temporary)> copiesOut = [];

    public void Write()
    {
        ReplaceCall();
        if (call.WantedType is null)
        {
            WrapAsStatements();
        }
        else
        {
            WrapAsValue();
        }
    }

    /// <summary>
    /// An assignment as a condition that is always true. A dynamic argument would make that call dynamic.
    /// </summary>
    private static string Assign(ScopeName target, string value) =>
        Snippets.Do(
            target.Type is IDynamicTypeSymbol ? $"(object)({target.Access} = {value})" : $"{target.Access} = {value}"
        );

    private static string AllOf(IEnumerable<string> conditions) =>
        string.Join(" & ", conditions.DefaultIfEmpty("true"));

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
    private void WrapAsStatements()
    {
        var (open, close, afterReturn) = StoreReturned();
        List<string> before =
        [
            .. copiesIn.Select(copy => $"{Snippets.Calls}Copy({copy.From.Access}, out var {copy.Temporary})"),
        ];
        List<string> after = [.. copiesOut.Select(copy => $"{copy.To.Access} = {copy.Temporary}")];
        if (afterReturn is not null)
        {
            after.Add(afterReturn);
        }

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

    /// <summary>
    /// The call can stand anywhere, so all that it needs goes into one expression of the wanted type.
    /// </summary>
    private void WrapAsValue()
    {
        var type = Snippets.Copy(((GenericNameSyntax)call.Syntax.Expression.LastName()!).TypeArgumentList.Arguments[0]);
        var (open, close) =
            call.ResultType is IDynamicTypeSymbol
                ? ($"{Snippets.Calls}Typed<{type}>(({type})(", "))")
                : ($"{Snippets.Calls}Typed<{type}>(", ")");
        if (copiesOut.Count > 0)
        {
            var before = AllOf(copiesIn.Select(copy => Snippets.Do($"{copy.From.Access} is var {copy.Temporary}")));
            var after = AllOf(copiesOut.Select(copy => Assign(copy.To, copy.Temporary)));
            open = $"{Snippets.Calls}Between({before}, {open}";
            close = $"{close}, {after})";
        }

        // In an interpolated string, the colons of 'global::' would start a format.
        var completion = call.Completion!;
        var isInInterpolation = completion
            .Ancestors()
            .TakeWhile(node => node is not AnonymousFunctionExpressionSyntax)
            .Any(node => node is InterpolationSyntax);
        file.Edits.Wrap(
            completion.Span,
            Layer.Call,
            isInInterpolation ? "(" + open : open,
            isInInterpolation ? close + ")" : close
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

        if (parameter.IsInput && BackingFieldOf(name!) is { } field)
        {
            return $"ref {field}";
        }

        var temporary = file.NewName("Result");
        if (name is not null)
        {
            copiesOut.Add((name, temporary));
        }

        if (!parameter.IsInput)
        {
            return $"out var {temporary}";
        }

        copiesIn.Add((name!, temporary));
        return $"ref {temporary}";
    }

    /// <summary>An override may keep the value elsewhere, so a virtual property goes through its accessors.</summary>
    private string? BackingFieldOf(ScopeName name) =>
        name.Symbol is IPropertySymbol { IsVirtual: false, IsOverride: false }
            ? BackingFields.At(file, name, caller, call.Syntax)
            : null;

    private bool CanPassInPlace(ScopeName name, ITypeSymbol parameterType) =>
        name is { Symbol: not IPropertySymbol, Type: { } type }
        && file.Model.Compilation.ClassifyCommonConversion(type, parameterType).IsIdentity;

    /// <summary>What goes round the call, and after it, to store the named parts of its return value.</summary>
    private (string Open, string Close, string? After) StoreReturned()
    {
        if (!links.Keys.Any(each => each.IsReturned))
        {
            return ("", "", null);
        }

        var isTuple = call.TupleElements.Any();
        if (isTuple && !call.ReturnsOptionalTuple)
        {
            var targets = call.TupleElements.Select(element => TargetOf(element.Name)?.Access ?? "var _");
            return ($"({string.Join(", ", targets)}) = ", "", null);
        }

        // Null in place of a tuple or an anonymous object gives no results.
        var value = file.NewName("Result");
        var parts = isTuple
            ? call.TupleElements.Select((element, i) => (element.Name, Access: $"{value}.Value.Item{i + 1}"))
            : call.AnonymousMembers.Select(member =>
                (member.Name, Access: $"{value}.{Snippets.Identifier(member.Name)}")
            );
        var stores =
            from part in parts
            let target = TargetOf(part.Name)
            where target is not null
            select Assign(target, part.Access);
        var hasValue = isTuple ? $"{value}.HasValue" : $"{value} != null";
        return ($"{Snippets.Calls}Copy(", $", out var {value})", Snippets.Do($"{hasValue} && ({AllOf(stores)})"));
    }

    private ScopeName? TargetOf(string returnedName) =>
        links.FirstOrDefault(link => link.Key.IsReturned && link.Key.Name == returnedName).Value;
}
