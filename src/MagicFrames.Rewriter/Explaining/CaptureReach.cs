using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Profiling;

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
        if (method.IsExtern || method.Locations.FirstOrDefault()?.SourceTree is not { } tree || IsGenerated(tree, file))
        {
            return false;
        }

        if (NearestAttribute(method) is { } written)
        {
            return written.ConstructorArguments is not [{ Value: false }];
        }

        var options = file.Project.Options;
        var mayBePassedOver =
            options.CaptureIsAutomatic
            && (method.MethodImplementationFlags != 0 || !CaptureProfile.Of(options).IsEmpty);
        return options.CaptureLocals && !mayBePassedOver;
    }

    /// <summary>The build gives the user's files by their full paths, and a generator's output has none.</summary>
    private static bool IsGenerated(SyntaxTree tree, FileContext file) =>
        tree.FilePath != file.Root.SyntaxTree.FilePath && !Path.IsPathRooted(tree.FilePath);

    private static AttributeData? NearestAttribute(IMethodSymbol method)
    {
        const string Name = "CaptureLocalsAttribute";
        for (ISymbol? symbol = method; symbol is not (null or INamespaceSymbol); symbol = symbol.ContainingSymbol)
        {
            if (
                (symbol.FindAttribute(Name) ?? (symbol as IMethodSymbol)?.AssociatedSymbol?.FindAttribute(Name)) is
                { } found
            )
            {
                return found;
            }
        }

        return method.ContainingAssembly.FindAttribute(Name);
    }
}
