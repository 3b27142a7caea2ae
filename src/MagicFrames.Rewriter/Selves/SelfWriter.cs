using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Selves;

/// <summary>Replaces the calls on <c>Self</c> with direct code.</summary>
internal sealed class SelfWriter(FileContext file)
{
    private const string Support = Snippets.Support + "SelfSupport.";

    private readonly SelfNames names = new(file);

    /// <summary>Gives the caller parameters that a recursive call omits, which are filled in as at any other call.</summary>
    public IParameterSymbol[] Write(InvocationExpressionSyntax call, IMethodSymbol callee, Function function)
    {
        try
        {
            if (callee.Name is "Call" or "CallOuter")
            {
                return Recurse(call, callee, function);
            }

            var target = Outward(function, 0);
            Replace(
                call,
                call.Span.End,
                callee.Name switch
                {
                    "Name" =>
                        $"{Snippets.Literal(target.Kind == FunctionKind.Lambda ? "lambda" : target.MemberName)}.ToString()",
                    "Method" => Method(target),
                    _ => Attributes(target),
                }
            );
        }
        catch (SelfMisuseException misuse)
        {
            file.Report(Rules.BadSelfCall, misuse.Place ?? call, callee.Name, misuse.Message);
        }

        return [];
    }

    /// <summary>A query clause is no function to its author, so it is not counted.</summary>
    private static Function Outward(Function? function, int levels) =>
        function switch
        {
            { Kind: FunctionKind.QueryClause } => Outward(function.Parent, levels),
            null or { Kind: FunctionKind.Initializer } => throw new SelfMisuseException(
                "there is no function that far out. Use it inside a method, local function or lambda"
            ),
            _ => levels == 0 ? function : Outward(function.Parent, levels - 1),
        };

    private static string TypeArguments(Function member) =>
        string.Concat(
            member
                .DeclaringType.Parts()
                .OfType<ITypeParameterSymbol>()
                .Concat(member.Symbol.ContainingType.IsExtension ? member.Symbol.ContainingType.TypeParameters : [])
                .Concat(member.Method!.TypeParameters)
                .Select(parameter => $", typeof({TypeWriter.Write(parameter)})")
        );

    private void Replace(InvocationExpressionSyntax call, int end, string text)
    {
        var isInHole =
            call.Ancestors().Any(node => node is InterpolationSyntax)
            && call.Parent is not (ExpressionStatementSyntax or LambdaExpressionSyntax);
        file.Edits.Wrap(call.Span, Layer.Argument, isInHole ? "(" : "", isInHole ? ")" : "");
        file.Edits.ReplaceTokens(call, call.SpanStart, end, text);
    }

    private string Method(Function target) =>
        target.Kind switch
        {
            FunctionKind.TopLevel => $"{Support}TopLevel(typeof({TypeWriter.Write(target.DeclaringType)}))",
            FunctionKind.Lambda => $"{Support}Lambda({names.Callable(target)}, {names.Id(target)})",
            FunctionKind.LocalFunction =>
                $"((global::System.Reflection.MethodBase)((global::System.Delegate){names.Callable(target)}).Method)",
            _ => $"{Support}Member(typeof({TypeWriter.Write(target.DeclaringType)}), {names.Id(target)})",
        };

    private string Attributes(Function target) =>
        target.Kind switch
        {
            FunctionKind.Lambda or FunctionKind.LocalFunction =>
                $"{Support}ClosureAttributes({names.Callable(target)}, {names.Id(target)})",
            FunctionKind.TopLevel => throw new SelfMisuseException(
                "no delegate can refer to top-level statements. Use a variable"
            ),
            _ when target.Symbol.IsStatic =>
                $"{Support}MemberAttributes(null, {names.Id(target)}{TypeArguments(target)})",
            _ when target.DeclaringType.IsValueType || target.Symbol.ContainingType.IsExtension =>
                throw new SelfMisuseException(
                    "each delegate to this method has its own copy of the value that it is called on. Make it static, or use a field"
                ),
            _ => $"{Support}MemberAttributes(this, {names.Id(target)}{TypeArguments(target)})",
        };

    private IParameterSymbol[] Recurse(InvocationExpressionSyntax call, IMethodSymbol callee, Function function)
    {
        var all = call.ArgumentList.Arguments;
        var isOuter = callee.Name == "CallOuter";
        var levels =
            !isOuter ? 0
            : file.Model.GetConstantValue(all[0].Expression).Value is int constant and >= 0 ? constant
            : throw new SelfMisuseException(
                "'levels' must be a constant, 0 or more, so that the build can find the function",
                all[0]
            );
        var target = Outward(function, levels);
        var (method, callable) = (target.Method!, names.Callable(target));
        var arguments = all.Skip(isOuter ? 1 : 0).ToArray();
        CheckArguments(method, arguments);

        var type = callee.TypeArguments.FirstOrDefault();
        if (
            type is not null
            && !method.ReturnType.HasErrors()
            && (
                method.ReturnsVoid
                || !file.Model.Compilation.ClassifyCommonConversion(method.ReturnType, type).IsImplicit
            )
        )
        {
            throw new SelfMisuseException(
                $"the function returns {TypeWriter.Describe(method.ReturnType)}, which does not convert implicitly to {TypeWriter.Describe(type)}"
            );
        }

        if (type is null && method.ReturnType.IsTask())
        {
            throw new SelfMisuseException(
                $"nothing would wait for the task. Write 'await Self.{callee.Name}<{TypeWriter.Describe(method.ReturnType)}>(...)'"
            );
        }

        if (type is null && call == function.Expression)
        {
            file.Bodies.Open(function);
        }

        for (var between = function; between != target; between = between.Parent!)
        {
            if (
                between.Symbol.IsStatic
                && between.HasStatements
                && !(method.IsStatic && target.Kind != FunctionKind.Lambda)
            )
            {
                throw new SelfMisuseException(
                    "a static function cannot reach the closure of the one round it. Remove 'static'"
                );
            }
        }

        var argumentsStart =
            arguments.Length > 0 ? arguments[0].SpanStart : call.ArgumentList.CloseParenToken.SpanStart;
        Replace(call, argumentsStart, callable + "(");
        if (type is not null && !type.Is(method.ReturnType))
        {
            file.Edits.Wrap(call.Span, Layer.Call, $"{Snippets.Calls}Typed<{TypeWriter.Write(type)}>(", ")");
        }

        foreach (
            var (argument, parameter) in arguments.Zip(method.Parameters, (argument, parameter) =>
                (argument.Expression, parameter)
            )
        )
        {
            // Exact types leave no room for another overload of the same name.
            if (!parameter.IsParams && !file.Model.GetTypeInfo(argument).Type.Is(parameter.Type))
            {
                file.Edits.Wrap(argument.Span, Layer.Label, $"({TypeWriter.Write(parameter.Type)})(", ")");
            }
        }

        return
        [
            .. method
                .Parameters.Skip(arguments.Length)
                .Where(parameter => parameter.CallerKind() != CallerParameter.None),
        ];
    }

    private void CheckArguments(IMethodSymbol method, ArgumentSyntax[] arguments)
    {
        var parameters = method.Parameters;
        var rest = parameters.LastOrDefault(parameter => parameter.IsParams);
        if (parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            throw new SelfMisuseException("it cannot pass ref or out arguments. Call a named function instead");
        }

        if (
            arguments.Any(argument => argument.NameColon is not null)
            || (arguments.Length > parameters.Length && rest is null)
            || parameters.Skip(arguments.Length).Any(parameter => !parameter.IsOptional && !parameter.IsParams)
        )
        {
            throw new SelfMisuseException(
                $"the function takes ({string.Join(", ", parameters.Select(each => $"{TypeWriter.Describe(each.Type)} {each.Name}"))}). Pass those, in order"
            );
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            var (value, parameter) = (arguments[i].Expression, parameters[Math.Min(i, parameters.Length - 1)]);
            var element = parameter.IsParams
                ? (parameter.Type as IArrayTypeSymbol)?.ElementType
                    ?? (parameter.Type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault()
                : null;
            if (
                !Converts(value, parameter.Type)
                && !Converts(value, element)
                && file.Model.GetTypeInfo(value).Type?.HasErrors() != true
            )
            {
                throw new SelfMisuseException(
                    $"this argument does not convert implicitly to '{TypeWriter.Describe(parameter.Type)} {parameter.Name}'",
                    value
                );
            }
        }
    }

    private bool Converts(ExpressionSyntax value, ITypeSymbol? type) =>
        type is not null && file.Model.ClassifyConversion(value, type).IsImplicit;
}

/// <summary>Carries the reason for an MF0008 out of the code that found it.</summary>
internal sealed class SelfMisuseException(string reason, SyntaxNode? place = null) : Exception(reason)
{
    public SyntaxNode? Place => place;
}
