using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>Tells the types of .NET, Json.NET and Noda Time from a user's types of the same names.</summary>
internal static class Libraries
{
    private static readonly ConditionalWeakTable<Assembly, object> Verdicts = [];

    public static bool Own(Type type) => Platform.Owns(type) || (bool)Verdicts.GetOrAdd(type.Assembly, IsOtherLibrary);

    /// <summary>Whether a value is of the named library type, or of one derived from it.</summary>
    public static bool Is(object? value, string fullName)
    {
        for (var type = value?.GetType(); type is not null; type = type.BaseType)
        {
            if (!type.IsGenericType && type.FullName == fullName && Own(type))
            {
                return true;
            }
        }

        return false;
    }

    private static object IsOtherLibrary(Assembly assembly)
    {
        var name = assembly.GetName();
        var key = Convert.ToHexString(name.GetPublicKeyToken() ?? []);
        return (name.Name, key) is ("Newtonsoft.Json", "30AD4FE6B2A6AEED") or ("NodaTime", "4226AFE0D9B296D1");
    }
}
