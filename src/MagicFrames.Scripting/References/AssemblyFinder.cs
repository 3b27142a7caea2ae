using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace MagicFrames.Scripting.References;

/// <summary>Finds the assemblies that code at a site can see, and how much of each.</summary>
internal static class AssemblyFinder
{
    /// <summary>The files of the framework and of the program's dependencies, loaded or not, by name.</summary>
    public static IReadOnlyDictionary<string, string> PlatformFiles { get; } = ListPlatformFiles();

    /// <summary>The caller's assembly first, then those of its base types and of the types that code needs.</summary>
    public static List<(Assembly Assembly, Opening Opening)> Roots(
        Type caller,
        IEnumerable<Type> types,
        IEnumerable<Assembly> entries
    )
    {
        var roots = new OrderedDictionary<Assembly, Opening> { [caller.Assembly] = Opening.All };
        Add(typeof(object).Assembly, Opening.None);
        Add(typeof(Frame).Assembly, Opening.None);
        Add(typeof(AssemblyFinder).Assembly, Opening.None);
        foreach (var entry in entries)
        {
            Add(entry, Opening.All);
        }

        var parent = caller.BaseType;
        while (parent is not null && parent != typeof(object) && parent != typeof(ValueType))
        {
            Add(parent.Assembly, Opening.Protected);
            parent = parent.BaseType;
        }

        foreach (var part in types.Append(caller).SelectMany(TypeParts.Of))
        {
            Add(part.Assembly, part.IsVisible ? Opening.None : Opening.Types);
        }

        return [.. roots.Select(root => (root.Key, root.Value))];

        void Add(Assembly assembly, Opening opening) => roots[assembly] = roots.GetValueOrDefault(assembly) | opening;
    }

    /// <summary>
    /// The roots, and what they refer to where a platform file is not known to be it: a plug-in's own dependencies, or
    /// the contents of a single-file bundle. Of two assemblies with one name, the first is kept.
    /// </summary>
    public static Dictionary<string, Assembly> WithDependencies(IEnumerable<Assembly> roots)
    {
        var found = new Dictionary<string, Assembly>(StringComparer.OrdinalIgnoreCase);
        var pending = new Queue<Assembly>(roots.Concat(BundledFramework()));
        var caller = pending.Peek();
        while (pending.TryDequeue(out var assembly))
        {
            var name = assembly.GetName().Name!;
            var isNew = !found.ContainsKey(name) && name != ReferenceSet.CodeAssemblyName;
            if (!isNew || !OpenedMetadata.IsReadable(assembly))
            {
                continue;
            }

            found.Add(name, assembly);
            var missing = ReferencesToLoad(assembly, isCaller: assembly == caller)
                .Where(reference => !found.ContainsKey(reference.Name!));
            foreach (var reference in missing)
            {
                if (TryLoad(ContextOf(assembly), reference) is { } dependency)
                {
                    pending.Enqueue(dependency);
                }
            }
        }

        return found;
    }

    /// <summary>Whether an assembly is the one that <see cref="PlatformFiles"/> has under its name.</summary>
    public static bool IsPlatform(Assembly assembly) =>
        !assembly.IsDynamic
        && ContextOf(assembly) == AssemblyLoadContext.Default
        && PlatformFiles.ContainsKey(assembly.GetName().Name!);

    public static AssemblyLoadContext ContextOf(Assembly assembly) =>
        AssemblyLoadContext.GetLoadContext(assembly) ?? AssemblyLoadContext.Default;

    public static bool SharesInternals(Assembly assembly, string friend) =>
        assembly
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Any(attribute =>
                attribute.AssemblyName.Split(',')[0].Trim().Equals(friend, StringComparison.OrdinalIgnoreCase)
            );

    private static IEnumerable<AssemblyName> ReferencesToLoad(Assembly assembly, bool isCaller)
    {
        if (!isCaller && IsPlatform(assembly))
        {
            return [];
        }

        var references = assembly.GetReferencedAssemblies();
        if (ContextOf(assembly) != AssemblyLoadContext.Default)
        {
            return references;
        }

        // The caller's own references are loaded to see which of them share their internals with it.
        return references.Where(reference =>
            !PlatformFiles.ContainsKey(reference.Name!)
            || (isCaller && !reference.Name!.StartsWith("System.", StringComparison.Ordinal))
        );
    }

    /// <summary>A bundle cannot be listed. These two refer to most of the framework, if it is in there.</summary>
    private static IEnumerable<Assembly> BundledFramework()
    {
        string[] names = PlatformFiles.ContainsKey("System.Runtime") ? [] : ["netstandard", "System.Text.Json"];
        return names.Select(name => TryLoad(AssemblyLoadContext.Default, new AssemblyName(name))).OfType<Assembly>();
    }

    private static Assembly? TryLoad(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            // A program may run without a reference that it never uses. Code that needs it will not compile.
            return null;
        }
    }

    private static Dictionary<string, string> ListPlatformFiles()
    {
        var files = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var paths = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "";
        foreach (var path in paths.Split(Path.PathSeparator))
        {
            if (File.Exists(path))
            {
                files.TryAdd(Path.GetFileNameWithoutExtension(path), path);
            }
        }

        return files;
    }
}
