using System.Reflection;
using System.Runtime.Loader;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Compiling;

/// <summary>One compiled text, in a load context of its own so that it can be unloaded alone.</summary>
internal sealed class CompiledCode
{
    private readonly Context context;

    public CompiledCode(byte[] image, ReferenceSet references, string typeName)
    {
        context = new Context(references.Assemblies, references.CallerContext);
        using var stream = new MemoryStream(image);
        Container = context.LoadFromStream(stream).GetType(typeName, throwOnError: true)!;
        Dependencies = references.Assemblies.Values;
    }

    /// <summary>The class that has the code, and the types that the code declares.</summary>
    public Type Container { get; }

    public IEnumerable<Assembly> Dependencies { get; }

    /// <summary>Whether the text ends with an expression that is not void.</summary>
    public required bool EndsWithValue { get; init; }

    public Func<Frame, object[], TResult> Function<TResult>() =>
        Container
            .GetNestedType(SourceWriter.CodeType)!
            .GetMethod(SourceWriter.EntryPoint)!
            .CreateDelegate<Func<Frame, object[], TResult>>();

    public void Unload() => context.Unload();

    private sealed class Context(IReadOnlyDictionary<string, Assembly> known, AssemblyLoadContext caller)
        : AssemblyLoadContext(ReferenceSet.CodeAssemblyName, isCollectible: true)
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            known.GetValueOrDefault(assemblyName.Name!)
            ?? (caller == Default ? null : caller.LoadFromAssemblyName(assemblyName));
    }
}
