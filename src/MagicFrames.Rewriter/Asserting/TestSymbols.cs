using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>Questions about the libraries that a test project uses, which are known only by their names.</summary>
internal static class TestSymbols
{
    public const string NUnit = "NUnit.Framework";
    public const string MSTest = "Microsoft.VisualStudio.TestTools.UnitTesting";
    public const string TUnit = "TUnit.Core";

    private const string AssemblyName = "MagicFrames.Testing";

    /// <summary>Every call in a test project is asked for its namespace many times.</summary>
    private static readonly ConditionalWeakTable<INamespaceSymbol, string> FullNames = new();

    public static bool ReferencesTesting(this FileContext file) =>
        file.Model.Compilation.SourceModule.ReferencedAssemblySymbols.Any(assembly => assembly.Name == AssemblyName);

    /// <summary>Whether a symbol is declared in this namespace, or in one inside it.</summary>
    public static bool IsWithin(this ISymbol? symbol, string space)
    {
        var name = symbol?.ContainingNamespace is { } own ? FullNames.GetValue(own, each => each.ToString()!) : "";
        return name.StartsWith(space, StringComparison.Ordinal)
            && (name.Length == space.Length || name[space.Length] == '.');
    }

    /// <summary>Whether a type is one of these, derives from one or implements one.</summary>
    public static bool IsOrDerivesFrom(this INamedTypeSymbol? type, string space, params string[] names) =>
        type.SelfAndBases().Concat(type?.AllInterfaces ?? []).Any(each => names.Any(name => each.IsNamed(space, name)));

    public static IEnumerable<AttributeData> AttributesWithInherited(this IMethodSymbol method) =>
        method.GetAttributes().Concat(method.OverriddenMethod?.AttributesWithInherited() ?? []);

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this ITypeSymbol? type)
    {
        for (var current = type as INamedTypeSymbol; current is not null; current = current.BaseType)
        {
            yield return current;
        }
    }
}
