using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace MagicFrames.Scripting.References;

/// <summary>
/// The references that code is compiled against. Sites share a set where they can, and with it the compiler's symbols.
/// </summary>
internal sealed class ReferenceSet
{
    /// <summary>Texts share a name, because the compiler binds all its references anew for each new one.</summary>
    public const string CodeAssemblyName = "MagicFrames.EvaluatedCode";

    private static readonly ConditionalWeakTable<Assembly, ConcurrentQueue<ReferenceSet>> ByCaller = [];
    private static readonly ConcurrentDictionary<string, MetadataReference?> Files = new();

    private readonly List<(Assembly Assembly, Opening Opening)> needs;
    private readonly Dictionary<Assembly, string> aliases = [];
    private readonly List<MetadataReference> references = [];
    private CSharpCompilation? empty;

    private ReferenceSet(List<(Assembly Assembly, Opening Opening)> roots)
    {
        var caller = roots[0].Assembly;
        var callerName = caller.GetName().Name!;
        var renamed = new List<RenamedType>();
        needs = [.. roots.Where(IsSpecial)];
        CallerContext = AssemblyFinder.ContextOf(caller);
        Assemblies = AssemblyFinder.WithDependencies(roots.Select(root => root.Assembly));
        foreach (var assembly in Assemblies.Values)
        {
            var opening = roots.Find(root => root.Assembly == assembly).Opening;
            if (AssemblyFinder.SharesInternals(assembly, callerName))
            {
                opening |= Opening.Internal;
            }

            var opened = OpenedMetadata.Of(assembly, opening);
            var reference = opened.Metadata.GetReference();
            if (opening != Opening.None)
            {
                var alias = $"__assembly{aliases.Count}";
                aliases[assembly] = alias;
                reference = reference.WithAliases(["global", alias]);
            }

            references.Add(reference);
            renamed.AddRange(opened.Renamed);
        }

        references.AddRange(
            AssemblyFinder
                .PlatformFiles.Where(file => !Assemblies.ContainsKey(file.Key))
                .Select(file => Files.GetOrAdd(file.Value, Read))
                .OfType<MetadataReference>()
        );
        CallerRenamed = OpenedMetadata.Of(caller, Opening.All).Renamed;
        RealNames = renamed.ToLookup(type => OpenedMetadata.ShownName(type.Name), type => type.Name);
    }

    /// <summary>Not concurrent, so that the compiler stays on the large stack that it is given.</summary>
    public static CSharpCompilationOptions Options { get; } =
        new(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            allowUnsafe: true,
            warningLevel: 0,
            concurrentBuild: false
        );

    public AssemblyLoadContext CallerContext { get; }

    /// <summary>The loaded assemblies among the references, by name.</summary>
    public IReadOnlyDictionary<string, Assembly> Assemblies { get; }

    /// <summary>Each opened assembly has an alias, since two of them may have hidden types of one name.</summary>
    public IReadOnlyDictionary<Assembly, string> Aliases => aliases;

    public IReadOnlyList<RenamedType> CallerRenamed { get; }

    public ILookup<string, string> RealNames { get; }

    public CSharpCompilation Empty => empty ??= CSharpCompilation.Create(CodeAssemblyName, null, references, Options);

    public static ReferenceSet For(Type caller, IEnumerable<Type> types, IEnumerable<Assembly> entries)
    {
        RuntimeSupport.EnsureReadable(caller.Assembly);
        var roots = AssemblyFinder.Roots(caller, types, entries);
        var known = ByCaller.GetOrAdd(caller.Assembly, static _ => new());
        if (known.FirstOrDefault(set => set.needs.SequenceEqual(roots.Where(IsSpecial))) is { } same)
        {
            return same;
        }

        // A set lives as long as the caller's assembly, so it is kept only if it holds nothing that unloads sooner.
        var made = new ReferenceSet(roots);
        if (made.Assemblies.Values.All(made.LastsAsLongAsCaller))
        {
            known.Enqueue(made);
        }

        return made;
    }

    /// <summary>Whether the compiler knows this very assembly, and not just one of its name.</summary>
    public bool Has(Assembly assembly) =>
        Assemblies.TryGetValue(assembly.GetName().Name!, out var known)
            ? known == assembly
            : AssemblyFinder.IsPlatform(assembly);

    private static bool IsSpecial((Assembly Assembly, Opening Opening) root) =>
        root.Opening != Opening.None || !AssemblyFinder.IsPlatform(root.Assembly);

    private bool LastsAsLongAsCaller(Assembly assembly) =>
        !assembly.IsCollectible || AssemblyFinder.ContextOf(assembly) == CallerContext;

    private static MetadataReference? Read(string path)
    {
        try
        {
            // Maps the file; MetadataReference.CreateFromFile would read all of it.
            var module = ModuleMetadata.CreateFromFile(path);
            return module.GetMetadataReader().IsAssembly ? AssemblyMetadata.Create(module).GetReference() : null;
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            // Without a dependency list, the host names every DLL beside the program, native ones too.
            return null;
        }
    }
}
