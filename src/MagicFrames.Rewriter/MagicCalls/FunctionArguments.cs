using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>
/// The library takes a function as a plain <c>Delegate</c>, so the function must state its own signature. Where it does
/// not, the compiler says only that "the delegate type could not be inferred". This says what to write.
/// </summary>
internal static class FunctionArguments
{
    private const string NoDelegateType = "CS8917";
    private const string NoConversion = "CS1503";

    /// <summary>Reports a function without a signature among the call's arguments. False if there is none.</summary>
    public static bool ReportUntyped(FileContext file, InvocationExpressionSyntax call)
    {
        if (!LibraryCalls.MayBe(call, LibraryCalls.TakesFunction))
        {
            return false;
        }

        var callee = file.Model.GetSymbolInfo(call);
        var candidates = callee.Symbol is { } bound ? [bound] : callee.CandidateSymbols;
        if (!candidates.Any(candidate => LibraryCalls.Classify(candidate).TakesFunction()))
        {
            return false;
        }

        foreach (var function in call.ArgumentList.Arguments.Select(each => each.Expression.WithoutParentheses()))
        {
            if (AdviceFor(function, file.Model) is { } advice && IsRefusedByCompiler(function, file))
            {
                file.Report(Rules.UntypedFunction, function, call.Expression.LastName()!.Identifier, advice);
                return true;
            }
        }

        return false;
    }

    /// <summary>The compiler has the last word, since each version of C# infers a little more.</summary>
    private static bool IsRefusedByCompiler(ExpressionSyntax function, FileContext file) =>
        file
            .Model.GetDiagnostics(function.Span, file.Cancellation)
            .Where(error => error.Id is NoDelegateType or NoConversion)
            .Select(error => file.Root.FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true))
            .Any(place => place == function || place == function.LastName());

    private static string? AdviceFor(ExpressionSyntax function, SemanticModel model) =>
        function switch
        {
            SimpleLambdaExpressionSyntax lambda => AdviceFor([lambda.Parameter], lambda, model),
            ParenthesizedLambdaExpressionSyntax lambda => AdviceFor(lambda.ParameterList.Parameters, lambda, model),
            AnonymousMethodExpressionSyntax { ParameterList: null } =>
                "Give it a parameter list, as in 'delegate () { ... }'",
            _ when IsOverloaded(function, model) =>
                $"'{function.LastName()}' has several overloads. Wrap the one that you mean in a lambda with typed "
                    + "parameters, or cast it to its delegate type",
            _ => null,
        };

    private static string? AdviceFor(IReadOnlyList<ParameterSyntax> parameters, SyntaxNode lambda, SemanticModel model)
    {
        if (parameters.All(parameter => parameter.Type is not null))
        {
            var hasType = model.GetTypeInfo(lambda).Type is { TypeKind: TypeKind.Delegate };
            return hasType ? null : $"Give it a return type, as in 'string? ({string.Join(", ", parameters)}) => ...'";
        }

        var typed = parameters.Select(parameter =>
            $"{parameter.Modifiers} {LikelyType(parameter, lambda, model)} {parameter.Identifier}".TrimStart()
        );
        var what = parameters.Count == 1 ? "the parameter" : "each parameter";
        return $"Give {what} its type, as in '({string.Join(", ", typed)}) => ...'";
    }

    /// <summary>The type of the variable that the parameter names, if one is in scope.</summary>
    private static string LikelyType(ParameterSyntax parameter, SyntaxNode lambda, SemanticModel model)
    {
        var name = parameter.Identifier.ValueText;
        var type = model.LookupSymbols(lambda.Parent!.Parent!.SpanStart, name: name).FirstOrDefault() switch
        {
            ILocalSymbol local => local.Type,
            IParameterSymbol outer => outer.Type,
            IFieldSymbol field => field.Type,
            IPropertySymbol property => property.Type,
            _ => null,
        };
        return parameter.Type?.ToString() ?? (type is null || type.HasErrors() ? "Type" : TypeWriter.Describe(type));
    }

    private static bool IsOverloaded(ExpressionSyntax function, SemanticModel model) =>
        function.LastName() is not null
        && model.GetMemberGroup(function).Length > 1
        && model.GetSymbolInfo(function).Symbol is null;
}
