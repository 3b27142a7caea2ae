using System.Reflection;
using System.Runtime.Loader;

namespace MagicFrames.Build.Generating;

/// <summary>Loads one folder's assemblies apart from every other's, as the compiler does.</summary>
/// <param name="folder">Where a dependency is looked for first.</param>
/// <param name="analyzers">All of the project's analyzer files, among which it is looked for next.</param>
/// <param name="immutableFolders">Folders whose files never change, and so may be locked.</param>
internal sealed class FolderLoader(string folder, string[] analyzers, string[] immutableFolders)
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
        var name = Path.GetFileNameWithoutExtension(fullPath);
        if (Assemblies.FirstOrDefault(assembly => assembly.GetName().Name == name) is { } loaded)
        {
            return loaded;
        }

        if (immutableFolders.Any(root => fullPath.StartsWith(root, StringComparison.Ordinal)))
        {
            return LoadFromAssemblyPath(fullPath);
        }

        // A generator of the user's own solution must stay free to be built again.
        using var copy = new MemoryStream(File.ReadAllBytes(fullPath));
        return LoadFromStream(copy);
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
            var elsewhere = analyzers.Where(path => Path.GetFileName(path) == file);
            var found = elsewhere.Prepend(Path.Combine(folder, file)).FirstOrDefault(File.Exists);
            return found is null ? null : LoadFromPath(found);
        }
    }
}
