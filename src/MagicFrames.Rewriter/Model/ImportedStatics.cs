using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>The fields and properties that <c>using static</c> brings into scope. No frame reaches them.</summary>
internal static class ImportedStatics
{
    /// <summary>The editor imports this class, whose fields stand in for declared results. No build has it.</summary>
    public const string StandInClass = "MagicFramesResults";

    public static IEnumerable<ScopeName> At(SemanticModel model, int position) =>
        from scope in model.GetImportScopes(position)
        from type in scope.Imports.Select(import => import.NamespaceOrType).OfType<INamedTypeSymbol>()
        where type.Name != StandInClass && !IsOfBaseLibrary(type)
        from member in type.GetMembers()
        where member is IFieldSymbol or IPropertySymbol
        where member.IsStatic && member.CanBeReferencedByName && model.IsAccessible(position, member)
        select new ScopeName(member.Name, member, null, NameKind.Imported, Snippets.Identifier(member.Name));

    /// <summary>
    /// A result named <c>E</c> or <c>Error</c> is not meant for <c>Math.E</c> or <c>Console.Error</c>.
    /// </summary>
    private static bool IsOfBaseLibrary(INamedTypeSymbol type) =>
        type.ContainingNamespace.ToDisplayString().Split('.')[0] == nameof(System);
}
