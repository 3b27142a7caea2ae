using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using MagicFrames.Basics;

namespace MagicFrames.Explaining;

/// <summary>
/// Tests a value against a type that is known only by name. Null means that the name does not decide it.
/// </summary>
internal static class TypeTests
{
    /// <summary>An enum can be unboxed as its underlying type, though it <c>is</c> not of that type.</summary>
    public static bool? CanUnbox(object value, string typeName) =>
        value is Enum && Enum.GetUnderlyingType(value.GetType()).FullName == typeName ? true : Is(value, typeName);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "An interface that code casts to is kept.")]
    public static bool? Is(object value, string typeName)
    {
        if (typeName == "" || value is IDynamicInterfaceCastable or EnumNumber || value.GetType().IsCOMObject)
        {
            return null;
        }

        List<Type> types = [.. value.GetType().GetInterfaces(), .. value.GetType().SelfAndBases()];

        // The name leaves out type arguments, and variance makes more of them fit than are equal.
        return types.Find(type => NameOf(type) == typeName) switch
        {
            null => false,
            { IsGenericType: true } => null,
            _ => true,
        };
    }

    private static string? NameOf(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName;
}
