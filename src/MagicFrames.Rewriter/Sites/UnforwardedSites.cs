using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// A constructor that takes a <c>CallSiteInfo</c> usually wants to know about the <c>new</c>. When another constructor
/// calls it and omits that parameter, it learns about that call instead, which is assigned to nothing.
/// </summary>
internal static class UnforwardedSites
{
    public static void Warn(FileContext file, CallSyntax call, Function function, IParameterSymbol[] omitted)
    {
        foreach (var parameter in omitted.Where(each => each.CallerKind() == CallerParameter.Site))
        {
            if (MayReadTargets(parameter.OriginalDefinition))
            {
                var called = parameter.ContainingType.Name;
                var caller = function.DeclaringType.Name;
                file.Report(Rules.SiteNotForwarded, call.Span, null, called, parameter.Name, caller);
            }
        }
    }

    /// <summary>
    /// False only where the source shows that the constructor uses nothing but the site's other members.
    /// </summary>
    private static bool MayReadTargets(IParameterSymbol site)
    {
        var declarations = site.ContainingSymbol.DeclaringSyntaxReferences;
        if (declarations.IsEmpty)
        {
            return true;
        }

        // A primary constructor's parameter is in scope in every part of its type, and a record's is a property too.
        var isPrimary = declarations[0].GetSyntax() is TypeDeclarationSyntax;
        if (isPrimary && site.ContainingType.IsRecord)
        {
            return true;
        }

        return (isPrimary ? site.ContainingType.DeclaringSyntaxReferences : declarations)
            .SelectMany(reference => reference.GetSyntax().DescendantNodes())
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == site.Name && !IsUseOfAnotherMember(name));
    }

    private static bool IsUseOfAnotherMember(IdentifierNameSyntax site) =>
        site.Parent is InterpolationSyntax or MemberAccessExpressionSyntax { Name.Identifier.ValueText: not "Targets" };
}
