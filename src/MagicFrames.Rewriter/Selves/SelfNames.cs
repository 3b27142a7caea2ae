using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Selves;

/// <summary>
/// Gives a function what <c>Self</c> needs: a name to call it by, and an id that reflection can find.
/// </summary>
internal sealed class SelfNames(FileContext file)
{
    private readonly Dictionary<Function, string> callables = [];
    private readonly Dictionary<Function, string> ids = [];

    /// <summary>
    /// A method group that runs this very body: not an override, and not whatever a variable now holds.
    /// </summary>
    public string Callable(Function function)
    {
        if (!callables.TryGetValue(function, out var callable))
        {
            callable = ExistingName(function) ?? BodyMover.MoveToLocalFunction(file, function);
            callables[function] = callable;
        }

        return callable;
    }

    /// <summary>Puts an attribute with a new id on the function, once, and gives the id as a literal.</summary>
    public string Id(Function function)
    {
        if (ids.TryGetValue(function, out var id))
        {
            return id;
        }

        if (function.Syntax is AnonymousMethodExpressionSyntax)
        {
            throw new SelfMisuseException(
                "an anonymous method cannot carry the attribute by which it is found. Write it as a lambda"
            );
        }

        id = Snippets.Literal($"{file.Source.Identity}.{ids.Count}");
        ids[function] = id;
        file.Bodies.AddAttribute(function, $"[{Snippets.Support}FunctionId({id})] ");
        return id;
    }

    /// <summary>Null when the function has no name, or its name could reach an override.</summary>
    private static string? ExistingName(Function function) =>
        function.Kind switch
        {
            FunctionKind.TopLevel => throw new SelfMisuseException(
                "top-level statements cannot be called. Move them into a function"
            ),
            FunctionKind.LocalFunction => NameOfLocalFunction(function),
            FunctionKind.Member => NameOfMember(function.Method!),
            _ => null,
        };

    private static string NameOfLocalFunction(Function function)
    {
        var method = function.Method!;
        var isHidden =
            function.Parameters.Any(parameter => parameter.Name == method.Name)
            || function.Locals.Any(local => local.Name == method.Name);
        if (isHidden)
        {
            throw new SelfMisuseException($"a variable hides the function's name, '{method.Name}'. Rename one of them");
        }

        return WithTypeParameters(method);
    }

    private static string? NameOfMember(IMethodSymbol method)
    {
        var type = method.ContainingType;
        if (method.MethodKind == MethodKind.Ordinary)
        {
            if (type.IsExtension)
            {
                return null;
            }

            if (method.IsStatic && !method.IsVirtual)
            {
                return $"{TypeWriter.Write(type)}.{WithTypeParameters(method)}";
            }

            var canBeOverridden = !type.IsSealed && (method.IsVirtual || method.IsOverride);
            if (!canBeOverridden)
            {
                return $"this.{WithTypeParameters(method)}";
            }
        }

        // A local function could not assign readonly fields, or use a struct's "this".
        var runsOnce =
            method.MethodKind is MethodKind.Constructor or MethodKind.StaticConstructor or MethodKind.Destructor;
        if (runsOnce || (type.IsValueType && !method.IsStatic))
        {
            throw new SelfMisuseException("this kind of member cannot be called again. Move its body to a method");
        }

        return null;
    }

    private static string WithTypeParameters(IMethodSymbol method)
    {
        var name = Snippets.Identifier(method.Name);
        var typeParameters = string.Join(", ", method.TypeParameters.Select(TypeWriter.Write));
        return method.IsGenericMethod ? $"{name}<{typeParameters}>" : name;
    }
}
