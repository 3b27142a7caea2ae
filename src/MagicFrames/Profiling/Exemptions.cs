using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Describing;
using MagicFrames.Shared;

namespace MagicFrames.Profiling;

/// <summary>
/// Finds the functions that <c>auto</c> left as written, so that a report can say why their frames have no values.
/// They run no code of ours, so their descriptions are looked up by reflection, and only for a report.
/// </summary>
internal static class Exemptions
{
    private const string TrimmedAway = "Where trimming has removed a table, a report only lacks a note.";

    private static readonly ConditionalWeakTable<Assembly, Exemption[]> ByAssembly = [];

    /// <summary>Those of the assemblies that an exception's stack trace passes through.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = TrimmedAway)]
    public static IReadOnlyList<Exemption> NearTheTraceOf(Exception exception)
    {
        var assemblies = new StackTrace(exception, fNeedFileInfo: false)
            .GetFrames()
            .Select(frame => frame.GetMethod()?.DeclaringType?.Assembly)
            .OfType<Assembly>()
            .Distinct();
        return [.. assemblies.SelectMany(assembly => ByAssembly.GetOrAdd(assembly, Read))];
    }

    private static Exemption[] Read(Assembly assembly) =>
        [.. TablesIn(assembly).SelectMany(table => table.Description.Exemptions)];

    private static IEnumerable<CaptureTable> TablesIn(Assembly assembly)
    {
        // Listing types is dear, and only an assembly that references this one can have a table.
        var name = typeof(CaptureTable).Assembly.GetName().Name;
        if (RuntimeFeature.IsDynamicCodeSupported && !ReferencedNames(assembly).Contains(name))
        {
            return [];
        }

        return TypesIn(assembly).Select(TableOf).OfType<CaptureTable>();
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimmedAway)]
    private static object? TableOf(Type? type) =>
        type?.Name.StartsWith(CaptureRows.ClassPrefix, StringComparison.Ordinal) == true
            ? type.GetField(CaptureRows.TableField, BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null)
            : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = TrimmedAway)]
    private static IEnumerable<string?> ReferencedNames(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Select(reference => reference.Name);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = TrimmedAway)]
    private static Type?[] TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types;
        }
    }
}
