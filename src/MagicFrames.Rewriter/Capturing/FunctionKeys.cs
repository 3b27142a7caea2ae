using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Short names by which the run time matches a function with the statements that wait for it. The two may be in
/// assemblies from different builds, so the key of a member must never change.
/// </summary>
internal static class FunctionKeys
{
    private const int Digits = 8;

    public static string Of(IMethodSymbol method, FileContext file)
    {
        var declared = (method.ReducedFrom ?? method).OriginalDefinition;
        var isInner = declared.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;
        var name = isInner
            ? $"{file.Source.Identity}:{file.Source.ToOriginal(declared.Locations[0].SourceSpan.Start)}"
            : declared.GetDocumentationCommentId() ?? "";
        var hash = Snippets.StableHash(name);
        return hash.Substring(hash.Length - Digits);
    }

    /// <summary>
    /// A function's own key, then those of the members that it overrides or implements. None if its exceptions are not
    /// put in a task. The lambda of an async function may be the work of one, as in <c>Task.Run</c>.
    /// </summary>
    public static IEnumerable<string> AnsweredBy(Function function, FileContext file)
    {
        var mayBeATask = function.IsAsync || function is { Kind: FunctionKind.Lambda, Parent.IsAsync: true };
        if (!mayBeATask || function.Method is not { } method)
        {
            return [];
        }

        IMethodSymbol[] overridden = [.. WithOverridden(method)];
        var implemented = function.Kind == FunctionKind.Member ? ImplementedBy(overridden) : [];
        return overridden.Concat(implemented).Select(each => Of(each, file)).Distinct();
    }

    private static IEnumerable<IMethodSymbol> WithOverridden(IMethodSymbol method)
    {
        for (var current = method; current is not null; current = current.OverriddenMethod)
        {
            yield return current;
        }
    }

    private static IEnumerable<IMethodSymbol> ImplementedBy(IMethodSymbol[] overridden)
    {
        var method = overridden[0];
        var type = method.ContainingType;
        var implicitly = type
            .AllInterfaces.SelectMany(contract => contract.GetMembers(method.Name))
            .OfType<IMethodSymbol>()
            .Where(member => overridden.Any(type.FindImplementationForInterfaceMember(member).Is));
        return implicitly.Concat(method.ExplicitInterfaceImplementations);
    }
}
