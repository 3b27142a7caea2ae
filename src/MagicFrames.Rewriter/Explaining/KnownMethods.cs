using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>What the names of .NET's methods say about them.</summary>
internal static class KnownMethods
{
    /// <summary>How the names end of the methods that index or cast for their caller.</summary>
    private static readonly string[] IndexerEndings = ["_Item", "_Chars", "At", "Cast", "etValue", "ItemRef"];

    private static readonly string[] DivisionWords = ["Div", "Remainder", "Modulus"];

    private static readonly string[] ReaderPrefixes = (
        "get_ Get TryGet To Contains IndexOf Find First Last Single Any All Count Sum Min Max Where Select OrderBy "
        + "Equals Is StartsWith EndsWith Trim Substring Split Format WriteLine"
    ).Split(' ');

    /// <summary>Whether a method changes nothing that a description reads.</summary>
    public static bool OnlyReads(string name)
    {
        // GetOrAdd writes, and GetResult waits while other code runs.
        var isAnException = name.Contains("Add") || name.Contains("Result");
        return !isAnException && ReaderPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>How one of .NET's methods can fail, given that it reaches no code but .NET's.</summary>
    public static CallKind KindOf(IMethodSymbol method)
    {
        // These fail with a null reference of their own when they are left at their defaults, or given a bad address.
        var type = method.ContainingType;
        var isThinWrapper = type.Name is "ImmutableArray" or "ImmutableArrayExtensions" or "Unsafe" or "MemoryMarshal";
        if (isThinWrapper || type.Name.Contains("Enumerator") || type.Name.Contains("Awaiter"))
        {
            return CallKind.Foreign;
        }

        if (DivisionWords.Any(method.Name.Contains))
        {
            return CallKind.PlatformDivision;
        }

        // A dictionary's setter and its TryGetValue miss no key.
        var indexes = type.IsDictionary()
            ? method.Name == "get_Item"
            : IndexerEndings.Any(ending => method.Name.EndsWith(ending, StringComparison.Ordinal));
        return indexes ? CallKind.PlatformIndexer : CallKind.Platform;
    }
}
