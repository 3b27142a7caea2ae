using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MagicFrames.Build;

/// <summary>Runs the project's source generators, so that the rewriter knows the types and members that they add.</summary>
internal static class ProjectGenerators
{
    // The compiler server outlives a build, and loading is most of a generator's cost.
    private static readonly ConcurrentDictionary<string, Lazy<ImmutableArray<ISourceGenerator>>> Loaded = new();

    /// <summary>Their diagnostics are dropped: the compiler will run them again, and report those.</summary>
    public static CSharpCompilation Run(
        CSharpCompilation project,
        BuildRequest request,
        CSharpParseOptions parseOptions,
        AnalyzerConfigOptionsProvider config,
        CancellationToken cancellation
    )
    {
        var analyzers = request.Analyzers.Where(File.Exists).ToArray();
        var generators = analyzers
            .Where(path => !Path.GetFileName(path).StartsWith("MagicFrames.", StringComparison.Ordinal))
            .GroupBy(Path.GetDirectoryName)
            .SelectMany(folder =>
                Loaded
                    .GetOrAdd(
                        string.Join('|', folder.Select(path => $"{path}@{File.GetLastWriteTimeUtc(path).Ticks}")),
                        _ => new(() => Load(folder, analyzers, request.ImmutableFolders.ToArray()))
                    )
                    .Value
            );
        CSharpGeneratorDriver
            .Create(generators, request.AdditionalFiles, parseOptions, new Settings(config, request))
            .RunGeneratorsAndUpdateCompilation(project, out var generated, out _, cancellation);
        return (CSharpCompilation)generated;
    }

    private static ImmutableArray<ISourceGenerator> Load(
        IEnumerable<string> paths,
        string[] analyzers,
        string[] immutableFolders
    )
    {
        var loader = new FolderLoader(Path.GetDirectoryName(paths.First())!, analyzers, immutableFolders);
        return
        [
            .. paths.SelectMany(path => new AnalyzerFileReference(path, loader).GetGenerators(LanguageNames.CSharp)),
        ];
    }

    /// <summary>Loads one folder's assemblies apart from every other's, as the compiler does.</summary>
    private sealed class FolderLoader(string folder, string[] analyzers, string[] immutableFolders)
        : AssemblyLoadContext,
            IAnalyzerAssemblyLoader
    {
        private static readonly AssemblyLoadContext Compiler = GetLoadContext(typeof(Compilation).Assembly)!;

        public void AddDependencyLocation(string fullPath)
        {
            // Every analyzer's path is known from the start.
        }

        public Assembly LoadFromPath(string fullPath)
        {
            if (
                Assemblies.FirstOrDefault(assembly =>
                    assembly.GetName().Name == Path.GetFileNameWithoutExtension(fullPath)
                ) is
                { } loaded
            )
            {
                return loaded;
            }

            // A generator built by the user's solution must stay free to be rebuilt.
            using var copy = immutableFolders.Any(root => fullPath.StartsWith(root, StringComparison.Ordinal))
                ? null
                : new MemoryStream(File.ReadAllBytes(fullPath));
            return copy is null ? LoadFromAssemblyPath(fullPath) : LoadFromStream(copy);
        }

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            try
            {
                return Compiler.LoadFromAssemblyName(assemblyName);
            }
            catch (IOException)
            {
                var file = assemblyName.Name + ".dll";
                return
                    analyzers
                        .Where(path => Path.GetFileName(path) == file)
                        .Prepend(Path.Combine(folder, file))
                        .FirstOrDefault(File.Exists)
                        is { } path
                    ? LoadFromPath(path)
                    : null;
            }
        }
    }

    /// <summary>The host knows the project's sources as additional files, and has their settings under those.</summary>
    private sealed class Settings(AnalyzerConfigOptionsProvider host, BuildRequest request)
        : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => host.GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) =>
            request.TextAt(tree.FilePath) is { } text ? host.GetOptions(text) : host.GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => host.GetOptions(textFile);
    }
}
