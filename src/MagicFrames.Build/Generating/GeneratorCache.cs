using System.Collections.Concurrent;
using MagicFrames.Build.Reading;

namespace MagicFrames.Build.Generating;

internal sealed record GeneratorFailure(string Name, string Reason);

/// <summary>The generators of one assembly.</summary>
internal sealed record LoadedGenerators(
    IReadOnlyList<ISourceGenerator> Generators,
    IReadOnlyList<GeneratorFailure> Failures
);

/// <summary>Loads generators once. The compiler server outlives a build, and loading is most of their cost.</summary>
internal static class GeneratorCache
{
    /// <summary>These generate only for editors.</summary>
    private static readonly string[] OurOwn = ["MagicFrames.Analyzers.dll", "MagicFrames.Rewriter.dll"];

    /// <summary>Each folder's assemblies by their paths, under a key that changes when one is built again.</summary>
    private static readonly ConcurrentDictionary<string, Lazy<Dictionary<string, LoadedGenerators>>> Folders = new();

    /// <summary>In the project's order, which decides the order of the generated files.</summary>
    public static LoadedGenerators[] For(BuildRequest request)
    {
        string[] paths = [.. request.Analyzers.Where(path => File.Exists(path) && !IsOurOwn(path))];
        var byPath = paths
            .GroupBy(path => Path.GetDirectoryName(path)!)
            .SelectMany(folder => InFolder(folder, paths, [.. request.ImmutableFolders]))
            .ToDictionary();
        return Array.ConvertAll(paths, path => byPath[path]);
    }

    private static bool IsOurOwn(string path) => OurOwn.Contains(Path.GetFileName(path));

    private static Dictionary<string, LoadedGenerators> InFolder(
        IGrouping<string, string> folder,
        string[] allPaths,
        string[] immutableFolders
    )
    {
        var key = string.Join('|', folder.Select(path => $"{path}@{File.GetLastWriteTimeUtc(path).Ticks}"));
        return Folders.GetOrAdd(key, _ => new(LoadAll)).Value;

        Dictionary<string, LoadedGenerators> LoadAll()
        {
            var loader = new FolderLoader(folder.Key, allPaths, immutableFolders);
            return folder.ToDictionary(path => path, path => Load(path, loader));
        }
    }

    private static LoadedGenerators Load(string path, FolderLoader loader)
    {
        var failures = new List<GeneratorFailure>();
        var assembly = new AnalyzerFileReference(path, loader);
        assembly.AnalyzerLoadFailed += (_, failure) =>
        {
            // A failure of the whole file, such as a native library, is the compiler's to report.
            if (failure.TypeName is { } name)
            {
                failures.Add(new GeneratorFailure(name, failure.Message));
            }
        };
        return new LoadedGenerators(assembly.GetGenerators(LanguageNames.CSharp), failures);
    }
}
