using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Profiling;
using MagicFrames.Rewriter.Razor;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>Which of the project's methods capture their locals, asked from a file that only calls them.</summary>
internal static class CaptureReach
{
    /// <summary>Whether an exception from a method would be noted there first, or it can throw none.</summary>
    public static bool Watches(this FileContext file, IMethodSymbol method)
    {
        if (!method.IsInSource())
        {
            return false;
        }

        if (method.IsAsync || SourceCode.IsTrivial(method) || SourceCode.IsAutoAccessor(method))
        {
            return true;
        }

        if (method.MethodKind != MethodKind.Constructor)
        {
            return !method.IsImplicitlyDeclared && file.CapturesLocals(method);
        }

        var bodyIsWatched = !SourceCode.HasConstructorBody(method) || file.CapturesLocals(method);
        return bodyIsWatched && !SourceCode.RunsCodeBeforeBody(method);
    }

    /// <summary>
    /// Whether a method surely gets a filter if it can throw. One that is left alone for its size counts too: the JIT
    /// does not inline it, so it is in the stack trace.
    /// </summary>
    public static bool CapturesLocals(this FileContext file, IMethodSymbol callee)
    {
        var method = callee.PartialImplementationPart ?? callee;
        var options = file.Project.Options;
        if (FunctionSyntaxOf(method) is not { } syntax || !IsRewritten(syntax, options))
        {
            return false;
        }

        if (AttributeFinder.Search(method, KnownAttribute.CaptureLocals, options) is not { } capture)
        {
            return false;
        }

        return !capture.IsLeftToAuto(options)
            || Exemptions.ReasonFor(method, options, () => file.NameInProfile(syntax)) is null;
    }

    /// <summary>Null for a method without a body.</summary>
    private static SyntaxNode? FunctionSyntaxOf(IMethodSymbol method)
    {
        var declaration = SourceCode.DeclarationOf(method);
        var syntax = declaration is ArrowExpressionClauseSyntax getter ? getter.Parent : declaration;
        return syntax is not null && FunctionMap.IsFunction(syntax) ? syntax : null;
    }

    private static bool IsRewritten(SyntaxNode function, RewriteOptions options) =>
        !options.IsLeftAsGenerated(function.SyntaxTree) && !RazorCode.IsPlumbing(function);

    private static string NameInProfile(this FileContext file, SyntaxNode function)
    {
        var tree = function.SyntaxTree;
        var otherFiles = file.Shared(() => new Dictionary<SyntaxTree, FunctionMap>());
        var functions =
            tree == file.Root.SyntaxTree
                ? file.Functions
                : otherFiles.GetOrMake(tree, () => new FunctionMap(file.Model.Compilation.GetSemanticModel(tree)));
        return functions.Declared(function) is { } declared ? ProfileNames.Of(declared, functions) : "";
    }
}
