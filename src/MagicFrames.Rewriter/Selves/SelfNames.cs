using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Selves;

/// <summary>Gives a function the two things that <c>Self</c> needs: a name to call it by, and an id that reflection can find.</summary>
internal sealed class SelfNames(FileContext file)
{
    private readonly Dictionary<Function, string> callables = [];
    private readonly Dictionary<Function, string> ids = [];

    /// <summary>A method group that runs this very body: not an override, and not whatever a variable now holds.</summary>
    public string Callable(Function function) =>
        callables.TryGetValue(function, out var known) ? known : callables[function] = Name(function);

    /// <summary>Marks the function with its id, and gives the id as a literal.</summary>
    public string Id(Function function)
    {
        if (ids.TryGetValue(function, out var id))
        {
            return id;
        }

        if (function.Syntax is AnonymousMethodExpressionSyntax)
        {
            throw new SelfMisuseException(
                "an anonymous method cannot carry the mark by which it is found. Write it as a lambda"
            );
        }

        ids[function] = id = Snippets.Literal($"{file.Source.Identity}.{ids.Count}");
        file.Bodies.AddAttribute(function, $"[{Snippets.Support}FunctionId({id})] ");
        return id;
    }

    private string Name(Function function)
    {
        var method = function.Method!;
        var name =
            Snippets.Identifier(method.Name)
            + (method.IsGenericMethod ? $"<{string.Join(", ", method.TypeParameters.Select(TypeWriter.Write))}>" : "");
        return function.Kind switch
        {
            FunctionKind.TopLevel => throw new SelfMisuseException(
                "top-level statements cannot be called. Move them into a function"
            ),
            FunctionKind.LocalFunction
                when function
                    .Parameters.Select(each => each.Name)
                    .Concat(function.Locals.Select(each => each.Name))
                    .Contains(method.Name) => throw new SelfMisuseException(
                $"a variable hides the function's name, '{method.Name}'. Rename one of them"
            ),
            FunctionKind.LocalFunction => name,
            FunctionKind.Member when method.MethodKind == MethodKind.Ordinary && method.ContainingType.IsExtension =>
                MoveBody(function),
            FunctionKind.Member when method is { MethodKind: MethodKind.Ordinary, IsStatic: true, IsVirtual: false } =>
                $"{TypeWriter.Write(method.ContainingType)}.{name}",
            FunctionKind.Member
                when method.MethodKind == MethodKind.Ordinary
                    && (method.ContainingType.IsSealed || method is { IsVirtual: false, IsOverride: false }) =>
                $"this.{name}",
            FunctionKind.Member
                when method.MethodKind
                    is MethodKind.Constructor
                        or MethodKind.StaticConstructor
                        or MethodKind.Destructor
                    || (method.ContainingType.IsValueType && !method.IsStatic) => throw new SelfMisuseException(
                "this kind of member cannot be called again. Move its body to a method"
            ),
            _ => MoveBody(function),
        };
    }

    /// <summary>Makes the body a local function inside the function, which shares its closure and can call itself.</summary>
    private string MoveBody(Function function)
    {
        var method = function.Method!;
        if (
            method
                .Parameters.Select(parameter => parameter.Type)
                .Append(method.ReturnType)
                .Any(type => !type.HasErrors() && file.Types.TryWrite(type, function.Body) is null)
        )
        {
            throw new SelfMisuseException(
                "its signature has a type that cannot be named, such as an anonymous one. Use a named type or a tuple"
            );
        }

        var name = file.NewName("Self");
        var isUnnamed = function.Syntax is AnonymousMethodExpressionSyntax { ParameterList: null };
        var names = method
            .Parameters.Select(parameter =>
                parameter.IsDiscard || isUnnamed ? file.NewName("Unused") : Snippets.Identifier(parameter.Name)
            )
            .ToArray();
        var parameters = method.Parameters.Select(
            (parameter, i) =>
                $"{ModifierOf(parameter)}{TypeWriter.Write(parameter.Type)} {names[i]}{DefaultOf(parameter)}"
        );
        var arguments = method.Parameters.Select(
            (parameter, i) =>
                parameter.IsDiscard || isUnnamed
                    ? "default"
                    : (
                        parameter.RefKind switch
                        {
                            RefKind.Ref => "ref ",
                            RefKind.Out => "out ",
                            _ => "",
                        }
                    ) + names[i]
        );
        var byRef = method.ReturnsByRef || method.ReturnsByRefReadonly ? "ref " : "";
        var modifiers = (function.Syntax as AnonymousFunctionExpressionSyntax)?.Modifiers
            ?? (function.Syntax as BaseMethodDeclarationSyntax)?.Modifiers
            ?? default;
        foreach (var modifier in modifiers.Where(modifier => modifier.IsKind(SyntaxKind.AsyncKeyword)))
        {
            file.Edits.Replace(modifier, "");
        }

        file.Bodies.Wrap(
            function,
            Layer.SelfFunction,
            $"{(method.ReturnsVoid ? "" : "return " + byRef)}{name}({string.Join(", ", arguments)}); "
                + $"{(method.IsAsync ? "async " : "")}{byRef}{(method.ReturnsByRefReadonly ? "readonly " : "")}{TypeWriter.Write(method.ReturnType)} {name}({string.Join(", ", parameters)}) {{",
            "}"
        );
        return name;
    }

    private static string ModifierOf(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.None => parameter.IsParams ? "params " : "",
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            _ => "in ",
        };

    private static string DefaultOf(IParameterSymbol parameter) =>
        !parameter.HasExplicitDefaultValue ? ""
        : parameter.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax { Default: { } value }
            ? " " + Snippets.Copy(value)
        : " = default";
}
