using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.References;

/// <summary>Finds the assemblies that code at a site can see, and how much of each.</summary>
internal static class AssemblyFinder
{
    /// <summary>The files of the framework and of the program's dependencies, loaded or not, by assembly name.</summary>
    public static IReadOnlyDictionary<string, string> PlatformFiles { get; } = ListPlatformFiles();

    /// <summary>The caller's assembly first, then those of its base types and of the types that the code needs.</summary>
    public static List<(Assembly Assembly, Opening Opening)> Roots(
        Type caller,
        IEnumerable<Type> types,
        IEnumerable<Assembly> entries
    )
    {
        var roots = new OrderedDictionary<Assembly, Opening> { [caller.Assembly] = Opening.All };
        Add(typeof(object).Assembly, Opening.None);
        Add(typeof(Frame).Assembly, Opening.None);
        Add(typeof(Code).Assembly, Opening.None);
        foreach (var entry in entries)
        {
            Add(entry, Opening.All);
        }

        for (
            var parent = caller.BaseType;
            parent is not null && parent != typeof(object) && parent != typeof(ValueType);
            parent = parent.BaseType
        )
        {
            Add(parent.Assembly, Opening.Protected);
        }

        foreach (var part in types.Append(caller).SelectMany(TypeText.Parts))
        {
            Add(part.Assembly, part.IsVisible ? Opening.None : Opening.Types);
        }

        return [.. roots.Select(root => (root.Key, root.Value))];

        void Add(Assembly assembly, Opening opening) => roots[assembly] = roots.GetValueOrDefault(assembly) | opening;
    }

    /// <summary>
    /// The roots, and what they refer to where a platform file is not known to be it: a plug-in's own dependencies, or the
    /// contents of a single-file bundle. Of two assemblies with one name, the first is kept.
    /// </summary>
    public static Dictionary<string, Assembly> WithDependencies(IEnumerable<Assembly> roots)
    {
        var found = new Dictionary<string, Assembly>(StringComparer.OrdinalIgnoreCase);
        var pending = new Queue<Assembly>(roots.Concat(BundledFramework()));
        var isCaller = true;
        while (pending.TryDequeue(out var assembly))
        {
            var name = assembly.GetName().Name!;
            var context = ContextOf(assembly);
            var isPlatform = context == AssemblyLoadContext.Default && PlatformFiles.ContainsKey(name);
            if (
                name != ReferenceSet.CodeAssemblyName
                && OpenedMetadata.IsReadable(assembly)
                && found.TryAdd(name, assembly)
                && (isCaller || !isPlatform)
            )
            {
                foreach (
                    var reference in assembly
                        .GetReferencedAssemblies()
                        .Where(reference => !found.ContainsKey(reference.Name!))
                )
                {
                    // The caller's own references are loaded to see which of them share their internals with it.
                    var isNeeded =
                        context != AssemblyLoadContext.Default
                        || !PlatformFiles.ContainsKey(reference.Name!)
                        || (isCaller && !reference.Name!.StartsWith("System.", StringComparison.Ordinal));
                    if (isNeeded && TryLoad(context, reference) is { } dependency)
                    {
                        pending.Enqueue(dependency);
                    }
                }
            }

            isCaller = false;
        }

        return found;
    }

    public static AssemblyLoadContext ContextOf(Assembly assembly) =>
        AssemblyLoadContext.GetLoadContext(assembly) ?? AssemblyLoadContext.Default;

    public static bool SharesInternals(Assembly assembly, string friend) =>
        assembly
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Any(attribute =>
                attribute.AssemblyName.Split(',')[0].Trim().Equals(friend, StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>A bundle cannot be listed. These two refer to most of the framework, if it is in there.</summary>
    private static IEnumerable<Assembly> BundledFramework() =>
        PlatformFiles.ContainsKey("System.Runtime")
            ? []
            : ((string[])["netstandard", "System.Text.Json"])
                .Select(name => TryLoad(AssemblyLoadContext.Default, new AssemblyName(name)))
                .OfType<Assembly>();

    private static Assembly? TryLoad(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            // A program may run without a reference that it never uses. Code that needs it gets the compiler's error.
            return null;
        }
    }

    private static Dictionary<string, string> ListPlatformFiles()
    {
        var files = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var path in (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator)
        )
        {
            if (File.Exists(path))
            {
                files.TryAdd(Path.GetFileNameWithoutExtension(path), path);
            }
        }

        return files;
    }
}
