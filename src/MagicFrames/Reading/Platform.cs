using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>
/// Tells .NET's own types from the user's. A name alone would not do: anyone can declare a type in <c>System</c>.
/// </summary>
internal static class Platform
{
    // The keys of the base library, then that of ASP.NET Core and Microsoft.Extensions, then Microsoft.IdentityModel's.
    private static readonly string[] Keys =
    [
        "7CEC85D7BEA7798E",
        "B03F5F7F11D50A3A",
        "CC7B13FFCD2DDD51",
        "B77A5C561934E089",
        "ADB9793829DDAE60",
        "31BF3856AD364E35",
    ];

    private static readonly ConditionalWeakTable<Assembly, object> Verdicts = [];

    public static bool Owns(Type type) =>
        (bool)Verdicts.GetOrAdd(type.Assembly, static assembly => HasPlatformKey(assembly));

    /// <summary>
    /// The full name of a platform type or of its generic definition, and null for any other. Matching names loads no
    /// assembly.
    /// </summary>
    public static string? NameOf(Type type)
    {
        if (!Owns(type))
        {
            return null;
        }

        return (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName;
    }

    /// <summary>
    /// Whether it is one of ASP.NET Core Identity's stored classes, which are plain data like the user's.
    /// </summary>
    public static bool IsEntity(Type type) =>
        type.Namespace == "Microsoft.AspNetCore.Identity"
        && (
            type.Name.StartsWith("IdentityUser", StringComparison.Ordinal)
            || type.Name.StartsWith("IdentityRole", StringComparison.Ordinal)
        );

    private static bool HasPlatformKey(Assembly assembly) =>
        Keys.Contains(Convert.ToHexString(assembly.GetName().GetPublicKeyToken() ?? []));
}
