using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Selves;

/// <summary>
/// Makes a function's body a local function inside it, which shares its closure and has a name to call itself by:
/// <c>n => body</c> becomes <c>n => { return Self1(n); int Self1(int n) { return body; } }</c>.
/// </summary>
internal static class BodyMover
{
    /// <returns>The local function's name.</returns>
    public static string MoveToLocalFunction(FileContext file, Function function)
    {
        var method = function.Method!;
        CheckSignatureCanBeWritten(file, function);

        var name = file.NewName("Self");
        var parameters = new List<string>();
        var arguments = new List<string>();
        var hasNoParameterList = function.Syntax is AnonymousMethodExpressionSyntax { ParameterList: null };
        foreach (var parameter in method.Parameters)
        {
            var isUnnamed = parameter.IsDiscard || hasNoParameterList;
            var parameterName = isUnnamed ? file.NewName("Unused") : Snippets.Identifier(parameter.Name);
            var type = TypeWriter.Write(parameter.Type);
            parameters.Add($"{ParameterModifier(parameter)}{type} {parameterName}{DefaultValue(parameter)}");
            arguments.Add(isUnnamed ? "default" : ArgumentModifier(parameter) + parameterName);
        }

        // The local function is the async one now, and the function only returns its task.
        foreach (var modifier in ModifiersOf(function).Where(modifier => modifier.IsKind(SyntaxKind.AsyncKeyword)))
        {
            file.Edits.Replace(modifier, "");
        }

        var call = $"{ReturnKeywords(method)}{name}({string.Join(", ", arguments)});";
        var header = $"{(method.IsAsync ? "async " : "")}{ReturnType(method)} {name}({string.Join(", ", parameters)})";
        file.Bodies.Wrap(function, Layer.SelfFunction, $"{call} {header} {{", "}");
        return name;
    }

    private static void CheckSignatureCanBeWritten(FileContext file, Function function)
    {
        var method = function.Method!;
        var types = method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType);
        if (types.Any(type => !type.HasErrors() && file.Types.TryWrite(type, function.Body) is null))
        {
            throw new SelfMisuseException(
                "its signature has a type that cannot be named, such as an anonymous one. Use a named type or a tuple"
            );
        }
    }

    private static SyntaxTokenList ModifiersOf(Function function) =>
        function.Syntax switch
        {
            AnonymousFunctionExpressionSyntax lambda => lambda.Modifiers,
            BaseMethodDeclarationSyntax method => method.Modifiers,
            _ => default,
        };

    private static string ReturnKeywords(IMethodSymbol method)
    {
        if (method.ReturnsVoid)
        {
            return "";
        }

        return method.RefKind == RefKind.None ? "return " : "return ref ";
    }

    private static string ReturnType(IMethodSymbol method)
    {
        var modifiers = method.RefKind switch
        {
            RefKind.Ref => "ref ",
            RefKind.RefReadOnly => "ref readonly ",
            _ => "",
        };
        return modifiers + TypeWriter.Write(method.ReturnType);
    }

    private static string ParameterModifier(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.None => parameter.IsParams ? "params " : "",
            RefKind.Ref or RefKind.Out => ArgumentModifier(parameter),
            _ => "in ",
        };

    private static string ArgumentModifier(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            _ => "",
        };

    private static string DefaultValue(IParameterSymbol parameter)
    {
        if (!parameter.HasExplicitDefaultValue)
        {
            return "";
        }

        var declaration = parameter.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as ParameterSyntax;
        return declaration?.Default is { } clause ? " " + Snippets.Copy(clause) : " = default";
    }
}
