using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// The project's methods by name. A call reaches one of its namesakes, so what holds for all of them holds for the
/// call, with no need to bind it.
/// </summary>
internal sealed class ProjectMethods
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, ProjectMethods> ByProject = new();

    private readonly ILookup<string, IMethodSymbol> byName;
    private readonly ConcurrentDictionary<string, SyntaxNode[]> bodiesByName = new();

    private ProjectMethods(IAssemblySymbol project)
    {
        // An explicit implementation has its interface before its name.
        byName = TypesIn(project.GlobalNamespace)
            .SelectMany(type => type.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(method => !method.IsAbstract)
            .ToLookup(method => method.Name.Substring(method.Name.LastIndexOf('.') + 1));
    }

    /// <summary>What has been found out about each body so far.</summary>
    public ConcurrentDictionary<SyntaxNode, SideEffects> Effects { get; } = new();

    public static ProjectMethods Of(Compilation project) =>
        ByProject.GetValue(project.Assembly, assembly => new ProjectMethods(assembly));

    public IEnumerable<IMethodSymbol> Named(string name) => byName[name];

    public SyntaxNode[] BodiesNamed(string name) =>
        byName.Contains(name)
            ? bodiesByName.GetOrAdd(name, each => [.. byName[each].Select(SourceCode.BodyOf).OfType<SyntaxNode>()])
            : [];

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container is INamespaceSymbol space
            ? space.GetMembers()
            : container.GetTypeMembers().Cast<INamespaceOrTypeSymbol>();
        var types = inner.SelectMany(TypesIn);
        return container is INamedTypeSymbol type ? types.Append(type) : types;
    }
}
