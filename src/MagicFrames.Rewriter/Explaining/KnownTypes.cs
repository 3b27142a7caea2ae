using System.Collections.Immutable;
using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>The types whose behaviour a description relies on.</summary>
internal static class KnownTypes
{
    private const string Generic = "System.Collections.Generic";

    // The public key tokens of the base library, and that of ASP.NET Core and Microsoft.Extensions.
    private const ulong AspNetCoreKey = 0xADB9793829DDAE60;
    private static readonly ulong[] BaseLibraryKeys =
    [
        0x7CEC85D7BEA7798E,
        0xB03F5F7F11D50A3A,
        0xCC7B13FFCD2DDD51,
        0xB77A5C561934E089,
    ];

    public static bool IsBaseLibrary(this ISymbol symbol) => BaseLibraryKeys.Contains(KeyOf(symbol));

    public static bool IsPlatform(this ISymbol symbol) => symbol.IsBaseLibrary() || KeyOf(symbol) == AspNetCoreKey;

    public static bool IsInSource(this ISymbol symbol) => symbol.Locations.FirstOrDefault()?.IsInSource == true;

    public static bool IsNullable(this ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type.IsNullable() ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    public static bool CanBeNull(this ITypeSymbol? type) => type is not { IsValueType: true } || type.IsNullable();

    public static bool IsString(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    public static bool IsList(this ITypeSymbol? type) => type.IsNamed(Generic, "List");

    public static bool IsPlainDictionary(this ITypeSymbol? type) => type.IsNamed(Generic, "Dictionary");

    /// <summary>One of .NET's dictionaries or their interfaces, whose indexers throw for a missing key.</summary>
    public static bool IsDictionary(this INamedTypeSymbol type) =>
        type is { Arity: 2 } && (type.Name.Contains("Dictionary") || type.Name == "SortedList") && type.IsBaseLibrary();

    public static bool IsCollection(this ITypeSymbol type) =>
        type.IsBaseLibrary()
        && type.ContainingNamespace.ToDisplayString().StartsWith("System.Collections", StringComparison.Ordinal);

    /// <summary>A query or a part of one. Its provider compiles it, which is far too much work to be inlined.</summary>
    public static bool IsDatabaseQuery(this ITypeSymbol? type) =>
        type.IsNamed("System.Linq", "IQueryable") || type.IsNamed("System.Linq.Expressions", "Expression");

    /// <summary>Whether one of .NET's types is one that users call and do not implement, such as a logger.</summary>
    public static bool IsImplementedByPlatform(this INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Interface)
        {
            return !type.IsBaseLibrary() || type.Name == nameof(IServiceProvider);
        }

        var isABase = type.IsAbstract || type.SpecialType == SpecialType.System_Object;
        return !isABase && type.Name != "ImmutableArray";
    }

    /// <summary>The step that checks an index into a type; null if the type is no simple sequence.</summary>
    public static CauseStep? ElementStep(this ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol { Rank: 1 } || type.IsString() || type.IsSpan())
        {
            return CauseStep.ArrayElement;
        }

        if (type.IsNamed(Generic, "IList") || type.IsNamed(Generic, "IReadOnlyList"))
        {
            return CauseStep.InterfaceElement;
        }

        return type.IsList() ? CauseStep.ListElement : null;
    }

    /// <summary>
    /// The code of a type whose arithmetic the run time can repeat, else <see cref="TypeCode.Empty"/>.
    /// </summary>
    public static TypeCode NumberCode(this ITypeSymbol? type) =>
        type.WithoutNullable()?.SpecialType switch
        {
            SpecialType.System_Char => TypeCode.Char,
            SpecialType.System_SByte => TypeCode.SByte,
            SpecialType.System_Byte => TypeCode.Byte,
            SpecialType.System_Int16 => TypeCode.Int16,
            SpecialType.System_UInt16 => TypeCode.UInt16,
            SpecialType.System_Int32 => TypeCode.Int32,
            SpecialType.System_UInt32 => TypeCode.UInt32,
            SpecialType.System_Int64 => TypeCode.Int64,
            SpecialType.System_UInt64 => TypeCode.UInt64,
            SpecialType.System_Decimal => TypeCode.Decimal,
            _ => TypeCode.Empty,
        };

    public static bool ThrowsOnZeroDivisor(this ITypeSymbol? type) =>
        type.NumberCode() != TypeCode.Empty
        || type.WithoutNullable()?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    /// <summary>The name that the run time knows a type by, without type arguments; empty if it has none.</summary>
    public static string RunTimeName(this ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { IsFileLocal: false, IsAnonymousType: false } named)
        {
            return "";
        }

        if (named.ContainingType is { } outer)
        {
            return outer.RunTimeName() is { Length: > 0 } outerName ? $"{outerName}+{named.MetadataName}" : "";
        }

        var space = named.ContainingNamespace;
        return space.IsGlobalNamespace ? named.MetadataName : $"{NameOf(space)}.{named.MetadataName}";
    }

    private static string NameOf(INamespaceSymbol space) =>
        space.ContainingNamespace.IsGlobalNamespace ? space.Name : $"{NameOf(space.ContainingNamespace)}.{space.Name}";

    private static ulong KeyOf(ISymbol symbol)
    {
        var token = symbol.ContainingAssembly?.Identity.PublicKeyToken ?? ImmutableArray<byte>.Empty;
        return token.Aggregate(0UL, (key, next) => (key << 8) | next);
    }
}
