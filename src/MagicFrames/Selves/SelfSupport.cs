using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Selves;

namespace MagicFrames.CompilerServices;

/// <summary>What the build replaces <see cref="Self.Method"/> and <see cref="Self.Attributes"/> with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SelfSupport
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, ConcurrentDictionary<string, MethodBase>> Found = [];

    /// <summary>The member of a type that has this id.</summary>
    public static MethodBase Member(
        [DynamicallyAccessedMembers(
            DynamicallyAccessedMemberTypes.PublicMethods
                | DynamicallyAccessedMemberTypes.NonPublicMethods
                | DynamicallyAccessedMemberTypes.PublicConstructors
                | DynamicallyAccessedMemberTypes.NonPublicConstructors
        )]
            Type type,
        string id
    ) => Find(type, id);

    /// <summary>The method that the compiler made of a program's top-level statements.</summary>
    public static MethodBase TopLevel(
        [DynamicallyAccessedMembers(
            DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.NonPublicMethods
        )]
            Type program
    ) => program.GetMethod("<Main>$", Declared)!;

    /// <summary>
    /// The lambda that has this id, given a delegate to the local function that its body was moved to.
    /// </summary>
    public static MethodBase Lambda(Delegate body, string id) => Find(body.Method.DeclaringType!, id);

    /// <summary>
    /// The attributes of the member that has this id; <paramref name="target"/> is its <c>this</c>, and its type's
    /// arguments come before its own.
    /// </summary>
    public static IDictionary<string, object?> MemberAttributes(
        object? target,
        string id,
        params Type[] typeArguments
    ) => FunctionValues.Of(target, FunctionValues.KeyOf(id, typeArguments));

    /// <summary>The attributes of a lambda or local function, given a delegate that shares its closure.</summary>
    public static IDictionary<string, object?> ClosureAttributes(Delegate body, string id) =>
        FunctionValues.Of(Functions.StateOf(body), FunctionValues.KeyOf(id, body));

    private static MethodBase Find(Type type, string id) => Found.GetOrCreateValue(type).GetOrAdd(id, Search, type);

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "Members are kept by Member's annotation, lambdas as the targets of delegates."
    )]
    [UnconditionalSuppressMessage("Trimming", "IL2065", Justification = "As above.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As above.")]
    private static MethodBase Search(string id, Type type)
    {
        var candidates = new List<MethodBase>([.. type.GetMethods(Declared), .. type.GetConstructors(Declared)]);
        foreach (var nested in type.GetNestedTypes(BindingFlags.NonPublic))
        {
            // The compiler puts lambdas in nested classes of this name.
            if (nested.Name.StartsWith("<>c", StringComparison.Ordinal))
            {
                candidates.AddRange(nested.GetMethods(Declared));
            }
        }

        return candidates.Find(method => method.GetCustomAttribute<FunctionIdAttribute>(inherit: false)?.Id == id)
            ?? throw new MagicException(
                $"Self.Method found no such function in {TypeNames.Of(type)}: trimming has removed its metadata. "
                    + "Use Self.Name instead."
            );
    }
}
