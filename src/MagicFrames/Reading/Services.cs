using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>
/// Tells the services that a program is wired from apart from the data that it works on. A report names a service and
/// does not open it: it holds settings and other services, and where it failed, its own frame shows what it used.
/// </summary>
internal static class Services
{
    private const string DbContext = "Microsoft.EntityFrameworkCore.DbContext";

    /// <summary>How far to look for a service that holds a service that holds a logger.</summary>
    private const int MostLevels = 3;

    private static readonly string[] SettingsEndings = ["Options", "Settings", "Config", "Configuration"];

    private static readonly string[] RoleEndings =
    [
        "Service",
        "Repository",
        "Client",
        "Gateway",
        "Provider",
        "Factory",
        "Logger",
        "Connection",
        "Sender",
    ];

    private static readonly string[] PlatformNamespaces =
    [
        "Microsoft.EntityFrameworkCore.Internal",
        "Microsoft.Extensions.Caching",
        "Microsoft.Extensions.Configuration",
        "Microsoft.Extensions.DependencyInjection",
        "Microsoft.Extensions.Hosting",
        "Microsoft.Extensions.Http",
        "Microsoft.Extensions.Logging",
        "Microsoft.Extensions.Options",
    ];

    private static readonly ConditionalWeakTable<Type, object> Verdicts = [];

    /// <summary>
    /// Whether it is a logger or the like, a database context, or a class that offers no data and either is named for a
    /// role or holds a service or settings. When in doubt, it is data.
    /// </summary>
    public static bool Include(object? value) =>
        value is not (null or string or ValueType or ValueView)
        && (bool)Verdicts.GetOrAdd(value.GetType(), static type => IsService(type, MostLevels));

    public static bool IsNamedAsSettings(Type type) => EndsWithAny(type, SettingsEndings);

    private static bool IsService(Type type, int levels)
    {
        if (type.IsValueType || type.IsArray || typeof(Exception).IsAssignableFrom(type))
        {
            return false;
        }

        if (Platform.Owns(type))
        {
            return IsPlatformService(type);
        }

        if (IsDbContext(type))
        {
            return true;
        }

        var fields = Fields.Of(type);
        if (typeof(IEnumerable).IsAssignableFrom(type) || fields.Any(field => field.IsVisibleProperty))
        {
            return false;
        }

        // A service may offer what it was given in a read-only field. One that can be set from outside is data.
        var offered = fields.Select(field => field.Field).Where(field => field.IsPublic || field.IsAssembly).ToList();
        if (offered.Exists(field => !field.IsInitOnly))
        {
            return false;
        }

        var isNamedForARole = offered.Count == 0 && EndsWithAny(type, RoleEndings);
        return isNamedForARole || (levels > 0 && fields.Any(field => IsInjected(field.Field, levels)));
    }

    private static bool IsInjected(FieldInfo field, int levels) =>
        IsNamedAsSettings(field.FieldType) || IsService(field.FieldType, levels - 1);

    private static bool IsPlatformService(Type type) =>
        EndsWithAny(type, RoleEndings)
        || PlatformNamespaces.Any(name => type.Namespace?.StartsWith(name, StringComparison.Ordinal) == true);

    private static bool IsDbContext(Type type) =>
        type.BaseType is { } parent && (Platform.NameOf(parent) == DbContext || IsDbContext(parent));

    private static bool EndsWithAny(Type type, string[] endings)
    {
        var name = type.Name.Split('`')[0];
        return endings.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
    }
}
