using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Reading;

namespace MagicFrames.Explaining;

/// <summary>
/// Finds the field that holds a member, by its name in the source. Null if there is none, or more than one.
/// </summary>
internal static class MemberFields
{
    private const string WhyTrimmingIsSafe = "A member that was trimmed is not read, which costs only an answer.";
    private const BindingFlags DeclaredStatic =
        BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, ConcurrentDictionary<string, FieldInfo?>> Plain = [];
    private static readonly ConditionalWeakTable<Type, ConcurrentDictionary<string, FieldInfo?>> Overridable = [];

    [DynamicDependency("key", typeof(KeyValuePair<,>))]
    [DynamicDependency("value", typeof(KeyValuePair<,>))]
    public static FieldInfo? Find(Type type, string name) =>
        Plain.GetOrAdd(type, static _ => []).GetOrAdd(name, Search, type);

    /// <summary>
    /// The field behind a virtual or interface property, if this type's only getter for it is automatic.
    /// </summary>
    public static FieldInfo? BehindOverridable(Type type, string name) =>
        Overridable.GetOrAdd(type, static _ => []).GetOrAdd(name, SearchBehindGetter, type);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = WhyTrimmingIsSafe)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = WhyTrimmingIsSafe)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = WhyTrimmingIsSafe)]
    public static FieldInfo? FindStatic(Type ownType, string typeName, string name)
    {
        var type = typeName == "" ? ownType : ownType.Assembly.GetType(typeName);
        return Only(type?.GetFields(DeclaredStatic).Where(field => Holds(field, name)) ?? []);
    }

    private static FieldInfo? Search(string name, Type type) =>
        Only(type.SelfAndBases().SelectMany(Fields.DeclaredBy).Where(field => Holds(field, name)));

    private static FieldInfo? SearchBehindGetter(string name, Type type)
    {
        var getter = Only(type.SelfAndBases().SelectMany(each => GettersOf(each, name)));
        if (getter is not { IsVirtual: true } || !getter.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false))
        {
            return null;
        }

        // Native AOT may know nothing of an override in a derived class.
        var isSure = RuntimeFeature.IsDynamicCodeSupported || getter.DeclaringType == type;
        return isSure && Find(type, name) is { } field && field.DeclaringType == getter.DeclaringType ? field : null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = WhyTrimmingIsSafe)]
    private static IEnumerable<MethodInfo> GettersOf(Type type, string name) =>
        type.GetMethods(Fields.Declared)
            .Where(method => !method.IsAbstract && method.Name.EndsWith("get_" + name, StringComparison.Ordinal));

    // The compiler wraps the source name in angle brackets: <Name>k__BackingField, <name>P, <name>i__Field.
    private static bool Holds(FieldInfo field, string name) =>
        field.Name == name || field.Name.StartsWith($"<{name}>", StringComparison.Ordinal);

    private static T? Only<T>(IEnumerable<T> found)
        where T : class => found.Take(2).ToArray() is [var only] ? only : null;
}
