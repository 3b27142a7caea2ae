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

    /// <returns>The caller parameters that a recursive call omits, to be filled in as at any other call.</returns>
    public IParameterSymbol[] Write(InvocationExpressionSyntax call, IMethodSymbol callee, Function function)
    {
        try
        {
            var kind = LibraryCalls.Classify(callee);
            if (kind is LibraryCall.SelfCall or LibraryCall.SelfCallOuter)
            {
                return WriteRecursion(call, callee, function);
            }

            var target = Enclosing(function, levels: 0);
            var code = kind switch
            {
                LibraryCall.SelfName => NameCode(target),
                LibraryCall.SelfMethod => MethodCode(target),
                _ => AttributesCode(target),
            };
            Replace(call, call.Span.End, code);
        }
        catch (SelfMisuseException misuse)
        {
            file.Report(Rules.BadSelfCall, misuse.Place ?? call, callee.Name, misuse.Message);
        }

        return [];
    }

    /// <summary>The function that is so many levels out. A query clause is no function to its author.</summary>
    private static Function Enclosing(Function? function, int levels)
    {
        if (function is null || function.Kind == FunctionKind.Initializer)
        {
            throw new SelfMisuseException(
                "there is no function that far out. Use it inside a method, local function or lambda"
            );
        }

        if (function.Kind == FunctionKind.QueryClause)
        {
            return Enclosing(function.Parent, levels);
        }

        return levels == 0 ? function : Enclosing(function.Parent, levels - 1);
    }

    // ToString keeps it a call. A bare literal could not be a statement, and would be a constant.
    private static string NameCode(Function target)
    {
        var name = target.Kind == FunctionKind.Lambda ? "lambda" : target.MemberName;
        return $"{Snippets.Literal(name)}.ToString()";
    }

    private string MethodCode(Function target)
    {
        var type = $"typeof({TypeWriter.Write(target.DeclaringType)})";
        return target.Kind switch
        {
            FunctionKind.TopLevel => $"{Support}TopLevel({type})",
            FunctionKind.Lambda => $"{Support}Lambda({names.Callable(target)}, {names.Id(target)})",
            FunctionKind.LocalFunction =>
                $"((global::System.Reflection.MethodBase)((global::System.Delegate){names.Callable(target)}).Method)",
            _ => $"{Support}Member({type}, {names.Id(target)})",
        };
    }

    private string AttributesCode(Function target)
    {
        if (target.Kind is FunctionKind.Lambda or FunctionKind.LocalFunction)
        {
            return $"{Support}ClosureAttributes({names.Callable(target)}, {names.Id(target)})";
        }

        if (target.Kind == FunctionKind.TopLevel)
        {
            throw new SelfMisuseException("no delegate can refer to top-level statements. Use a variable");
        }

        var isStatic = target.Symbol.IsStatic;
        if (!isStatic && (target.DeclaringType.IsValueType || target.Symbol.ContainingType.IsExtension))
        {
            throw new SelfMisuseException(
                "each delegate to this method has its own copy of the value that it is called on. "
                    + "Make it static, or use a field"
            );
        }

        var instance = isStatic ? "null" : "this";
        var typeArguments = TypeParametersOf(target).Select(parameter => $", typeof({TypeWriter.Write(parameter)})");
        return $"{Support}MemberAttributes({instance}, {names.Id(target)}{string.Concat(typeArguments)})";
    }

    /// <summary>In the order in which reflection gives them: the type's first, then the method's own.</summary>
    private static IEnumerable<ITypeParameterSymbol> TypeParametersOf(Function member)
    {
        var container = member.Symbol.ContainingType;
        var ofType = member.DeclaringType.Parts().OfType<ITypeParameterSymbol>();
        var ofExtension = container.IsExtension ? container.TypeParameters : [];
        return ofType.Concat(ofExtension).Concat(member.Method!.TypeParameters);
    }

    private IParameterSymbol[] WriteRecursion(InvocationExpressionSyntax call, IMethodSymbol callee, Function function)
    {
        var written = call.ArgumentList.Arguments;
        var hasLevels = LibraryCalls.Classify(callee) == LibraryCall.SelfCallOuter;
        var target = Enclosing(function, hasLevels ? LevelsIn(written[0]) : 0);
        var callable = names.Callable(target);
        var method = target.Method!;
        var arguments = written.Skip(hasLevels ? 1 : 0).ToArray();
        var resultType = callee.TypeArguments.FirstOrDefault();

        var checker = new RecursionChecker(file.Model, method);
        checker.CheckArguments(arguments);
        checker.CheckResult(resultType, callee.Name);
        RecursionChecker.CheckClosureIsReachable(function, target);

        // Self.Call() is void but the direct call may not be, so as an expression body it could change a lambda's type.
        if (resultType is null && call == function.Expression)
        {
            file.Bodies.Open(function);
        }

        var argumentsStart = arguments.FirstOrDefault()?.SpanStart ?? call.ArgumentList.CloseParenToken.SpanStart;
        Replace(call, argumentsStart, callable + "(");
        if (resultType is not null && !resultType.Is(method.ReturnType))
        {
            file.Edits.Wrap(call.Span, Layer.Call, $"{Snippets.Calls}Typed<{TypeWriter.Write(resultType)}>(", ")");
        }

        CastToParameterTypes(arguments, method);
        var omitted = method.Parameters.Skip(arguments.Length);
        return [.. omitted.Where(parameter => parameter.CallerKind() != CallerParameter.None)];
    }

    private int LevelsIn(ArgumentSyntax argument)
    {
        if (file.Model.GetConstantValue(argument.Expression).Value is int levels and >= 0)
        {
            return levels;
        }

        throw new SelfMisuseException(
            "'levels' must be a constant, 0 or more, so that the build can find the function",
            argument
        );
    }

    /// <summary>Exact types leave no room for another overload of the same name.</summary>
    private void CastToParameterTypes(ArgumentSyntax[] arguments, IMethodSymbol method)
    {
        for (var i = 0; i < Math.Min(arguments.Length, method.Parameters.Length); i++)
        {
            var value = arguments[i].Expression;
            var parameter = method.Parameters[i];
            if (!parameter.IsParams && !file.Model.GetTypeInfo(value).Type.Is(parameter.Type))
            {
                file.Edits.Wrap(value.Span, Layer.Label, $"({TypeWriter.Write(parameter.Type)})(", ")");
            }
        }
    }

    /// <summary>Replaces the call's text from its start up to a position.</summary>
    private void Replace(InvocationExpressionSyntax call, int end, string code)
    {
        // In an interpolated string, the colon of "global::" would start a format, unless it is in parentheses.
        var needsParentheses =
            call.Ancestors().Any(node => node is InterpolationSyntax)
            && call.Parent is not (ExpressionStatementSyntax or LambdaExpressionSyntax);
        file.Edits.Wrap(call.Span, Layer.Argument, needsParentheses ? "(" : "", needsParentheses ? ")" : "");
        file.Edits.ReplaceTokens(call, call.SpanStart, end, code);
    }
}
