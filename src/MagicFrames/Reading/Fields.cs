using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>Reads instance fields without running any code of their owner.</summary>
internal static class Fields
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, SourceField[]> ByType = [];

    /// <summary>The fields that make up an object, a base type's first. Most of .NET's own types have none.</summary>
    public static SourceField[] Of(Type type) => ByType.GetOrAdd(type, SourceFields.Find);

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "A field that was trimmed is not shown; the docs say so."
    )]
    public static FieldInfo[] DeclaredBy(Type type) => type.GetFields(Declared);

    /// <summary>
    /// Unlike <see cref="FieldInfo.GetValue"/>, this does not run the declaring type's static constructor.
    /// </summary>
    public static object? Read(object owner, FieldInfo field) =>
        TypedReference.ToObject(TypedReference.MakeTypedReference(owner, [field]));

    /// <summary>
    /// A private field of a generic base-library type, which typed code cannot name without its type arguments.
    /// </summary>
    [DynamicDependency("key", typeof(KeyValuePair<,>))]
    [DynamicDependency("value", typeof(KeyValuePair<,>))]
    [DynamicDependency("items", typeof(Collection<>))]
    [DynamicDependency("list", typeof(ReadOnlyCollection<>))]
    [DynamicDependency("m_dictionary", typeof(ReadOnlyDictionary<,>))]
    [DynamicDependency("_collection", typeof(ReadOnlyDictionary<,>.KeyCollection))]
    [DynamicDependency("_collection", typeof(ReadOnlyDictionary<,>.ValueCollection))]
    [DynamicDependency("_set", typeof(ReadOnlySet<>))]
    [DynamicDependency("_collection", typeof(System.Collections.Concurrent.BlockingCollection<>))]
    [DynamicDependency("m_result", typeof(Task<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(Lazy<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ValueTask<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(Memory<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ReadOnlyMemory<>))]
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "The fields that are asked for are kept by the attributes above."
    )]
    public static object? Read(object owner, Type declaringType, string name)
    {
        var field = declaringType.GetField(name, Declared) ?? throw new MissingFieldException(declaringType.Name, name);
        return field.GetValue(owner);
    }

    /// <summary>
    /// The two halves of a <see cref="KeyValuePair{TKey, TValue}"/> or <see cref="DictionaryEntry"/>; null for anything
    /// else.
    /// </summary>
    public static (object? Key, object? Value)? AsPair(object? value)
    {
        if (value is DictionaryEntry entry)
        {
            return (entry.Key, entry.Value);
        }

        if (value is not ValueType || !IsPair(value.GetType()))
        {
            return null;
        }

        return (Read(value, value.GetType(), "key"), Read(value, value.GetType(), "value"));
    }

    public static bool IsPair(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    /// <summary>
    /// Asks the type, since a cast to an interface can run user code, and a user's type can implement this one.
    /// </summary>
    public static bool IsTuple(Type type) => typeof(ITuple).IsAssignableFrom(type) && Platform.Owns(type);

    /// <summary>The types of all a tuple's elements. From the eighth on, they are in a tuple of their own.</summary>
    public static Type[] TupleElementTypes(Type tuple)
    {
        var types = tuple.GetGenericArguments();
        return types.Length == 8 ? [.. types[..7], .. TupleElementTypes(types[7])] : types;
    }
}
