using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Selves;

/// <summary>
/// Checks a <c>Self.Call</c> against the function that it calls. The compiler cannot, since to it the arguments are
/// only objects. Each check throws <see cref="SelfMisuseException"/>.
/// </summary>
internal sealed class RecursionChecker(SemanticModel model, IMethodSymbol method)
{
    public static void CheckClosureIsReachable(Function caller, Function target)
    {
        var needsClosure = !target.Method!.IsStatic || target.Kind == FunctionKind.Lambda;
        for (var between = caller; between != target; between = between.Parent!)
        {
            if (needsClosure && between.Symbol.IsStatic && between.HasStatements)
            {
                throw new SelfMisuseException(
                    "a static function cannot reach the closure of the one round it. Remove 'static'"
                );
            }
        }
    }

    public void CheckArguments(ArgumentSyntax[] arguments)
    {
        var parameters = method.Parameters;
        if (parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            throw new SelfMisuseException("it cannot pass ref or out arguments. Call a named function instead");
        }

        var hasNames = arguments.Any(argument => argument.NameColon is not null);
        var hasTooMany = arguments.Length > parameters.Length && !parameters.Any(parameter => parameter.IsParams);
        var hasTooFew = parameters.Skip(arguments.Length).Any(omitted => !omitted.IsOptional && !omitted.IsParams);
        if (hasNames || hasTooMany || hasTooFew)
        {
            var signature = string.Join(", ", parameters.Select(Describe));
            throw new SelfMisuseException($"the function takes ({signature}). Pass those, in order");
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            // Arguments beyond the last parameter belong to it, as it is params.
            CheckArgument(arguments[i].Expression, parameters[Math.Min(i, parameters.Length - 1)]);
        }
    }

    /// <param name="wanted">The call's <c>TResult</c>; null when it drops the result.</param>
    /// <param name="calleeName"><c>Call</c> or <c>CallOuter</c>, for the message.</param>
    public void CheckResult(ITypeSymbol? wanted, string calleeName)
    {
        var returned = method.ReturnType;
        if (wanted is null && returned.IsTask())
        {
            var awaited = $"await Self.{calleeName}<{TypeWriter.Describe(returned)}>(...)";
            throw new SelfMisuseException($"nothing would wait for the task. Write '{awaited}'");
        }

        if (wanted is null || returned.HasErrors())
        {
            return;
        }

        if (method.ReturnsVoid || !model.Compilation.ClassifyCommonConversion(returned, wanted).IsImplicit)
        {
            throw new SelfMisuseException(
                $"the function returns {TypeWriter.Describe(returned)}, "
                    + $"which does not convert implicitly to {TypeWriter.Describe(wanted)}"
            );
        }
    }

    private static string Describe(IParameterSymbol parameter) =>
        $"{TypeWriter.Describe(parameter.Type)} {parameter.Name}";

    private static ITypeSymbol? ElementTypeOf(ITypeSymbol collection) =>
        collection switch
        {
            IArrayTypeSymbol array => array.ElementType,
            INamedTypeSymbol named => named.TypeArguments.FirstOrDefault(),
            _ => null,
        };

    private void CheckArgument(ExpressionSyntax value, IParameterSymbol parameter)
    {
        var fits =
            Converts(value, parameter.Type) || (parameter.IsParams && Converts(value, ElementTypeOf(parameter.Type)));

        // The compiler reports an argument that has an error of its own.
        if (fits || model.GetTypeInfo(value).Type?.HasErrors() == true)
        {
            return;
        }

        throw new SelfMisuseException($"this argument does not convert implicitly to '{Describe(parameter)}'", value);
    }

    private bool Converts(ExpressionSyntax value, ITypeSymbol? type) =>
        type is not null && model.ClassifyConversion(value, type).IsImplicit;
}
