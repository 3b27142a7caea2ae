using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Says whether code that a statement runs can change what the statement reads. Code that cannot is "quiet": what the
/// run time sees at the throw is then also what was there before it.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="function">The function that the statement is in.</param>
/// <param name="statement">The statement's text, without the statements inside it.</param>
internal sealed class ChangeDetector(FileContext file, Function function, TextSpan statement)
{
    private HashSet<string>? namesRead;

    private ProjectMethods Project => ProjectMethods.Of(file.Model.Compilation);

    public bool IsQuiet(SyntaxNode code)
    {
        var effects = SideEffects.Of(code, Project);

        // A parameter that is a reference is a second name for something.
        var hasAliases = function.Parameters.Any(parameter => parameter.RefKind != RefKind.None);
        return !effects.MayChangeAnything && !IsSeenToWrite(code) && !(hasAliases && effects.Written.Count > 0);
    }

    /// <summary>Whether code has a write to a name that the statement reads.</summary>
    public bool IsSeenToWrite(SyntaxNode? code)
    {
        var written = code is null ? [] : SideEffects.Of(code, Project).Written;
        return written.Count > 0 && written.Overlaps(namesRead ??= FindNamesRead());
    }

    /// <summary>For a method of the project's own.</summary>
    public bool IsQuiet(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        if (!arguments.All(IsOnlyRead))
        {
            return false;
        }

        if (method.MethodKind == MethodKind.Constructor)
        {
            return !SourceCode.RunsCodeBeforeBody(method) && !SourceCode.HasConstructorBody(method);
        }

        var isAutomaticGetter = method.MethodKind == MethodKind.PropertyGet && SourceCode.IsAutoAccessor(method);
        return isAutomaticGetter || (SourceCode.BodyOf(method) is { } body && IsQuiet(body));
    }

    /// <summary>For one of .NET's methods that reaches no other code than the lambdas that it is given.</summary>
    public bool IsQuietInPlatform(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        if (!arguments.All(IsOnlyRead))
        {
            return false;
        }

        // Waiting lets other code run. Other classes of .NET hold nothing that a description reads, but raise events.
        var type = method.ContainingType;
        var mayWait = type.Name.Contains("Task") || type.Name is "Thread" or "Parallel";
        var changesNothing = method.IsStatic
            ? type.Name is not ("Array" or "CollectionExtensions" or "CollectionsMarshal" or "MemoryExtensions")
            : type.IsString() || (type.IsValueType && !type.IsSpan()) || type.Name == "StringBuilder";
        var isCreation = method.MethodKind == MethodKind.Constructor;
        return ((changesNothing || isCreation) && !mayWait) || KnownMethods.OnlyReads(method.Name);
    }

    private bool IsOnlyRead(IOperation argument)
    {
        if (argument is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } passed)
        {
            return passed.Value is IDeclarationExpressionOperation or IDiscardOperation;
        }

        var value = argument.WithoutConversions();
        if (value.Type?.TypeKind == TypeKind.Delegate)
        {
            var lambda = (value as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;
            return lambda is not null && IsQuiet(lambda.Syntax);
        }

        return !((argument as IArgumentOperation)?.Value ?? argument).Type.IsNamed("System", "Span");
    }

    /// <summary>The names in the statement, and the fields that its properties may stand for.</summary>
    private HashSet<string> FindNamesRead()
    {
        var names = function.Body.DescendantTokens(statement).Select(token => token.ValueText).ToArray();
        var getters = names.SelectMany(name => Project.Named("get_" + name));
        return [.. names, .. getters.Select(getter => SourceCode.FieldReturnedBy(getter)?.Name).OfType<string>()];
    }
}
