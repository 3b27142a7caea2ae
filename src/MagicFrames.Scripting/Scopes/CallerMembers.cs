using System.Reflection;

namespace MagicFrames.Scripting.Scopes;

/// <summary>
/// The members that code in a type names without a qualifier: its own, inherited ones, and those of the types round it.
/// </summary>
internal sealed class CallerMembers(Type caller)
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    public IEnumerable<string> Names => Enclosing().SelectMany(Of).Select(NameOf).Where(SyntaxFacts.IsValidIdentifier);

    public static bool IsStatic(MemberInfo member) =>
        member switch
        {
            FieldInfo field => field.IsStatic,
            MethodBase method => method.IsStatic,
            PropertyInfo property => property.GetAccessors(nonPublic: true)[0].IsStatic,
            EventInfo raised => raised.AddMethod!.IsStatic,
            _ => true,
        };

    public static Type? TypeOf(MemberInfo member) =>
        (member as FieldInfo)?.FieldType ?? (member as PropertyInfo)?.PropertyType;

    /// <summary>The members of a name in the nearest type that has any, nearest base first.</summary>
    public (Type Owner, MemberInfo[] Members)? Find(string name, Func<MemberInfo, bool>? fits = null)
    {
        foreach (var owner in Enclosing())
        {
            var members = Of(owner).Where(member => NameOf(member) == name && (fits?.Invoke(member) ?? true)).ToArray();
            if (members.Length > 0)
            {
                return (owner, members);
            }
        }

        return null;
    }

    public bool HasLocalFunction(string name) =>
        caller.GetMethods(Declared).Any(method => method.Name.Contains($">g__{name}|", StringComparison.Ordinal));

    private static string NameOf(MemberInfo member) =>
        member is Type ? TypeText.WithoutArity(member.Name) : member.Name;

    private static IEnumerable<MemberInfo> Of(Type owner)
    {
        for (var type = owner; type is not null; type = type.BaseType)
        {
            var members = type.GetMembers(Declared).Where(member => type == owner || IsInherited(member, owner));
            foreach (var member in members)
            {
                yield return member;
            }
        }
    }

    private static bool IsInherited(MemberInfo member, Type heir) =>
        member switch
        {
            FieldInfo field => !field.IsPrivate && (!field.IsAssembly || field.Module == heir.Module),
            MethodBase method => !method.IsPrivate && (!method.IsAssembly || method.Module == heir.Module),
            PropertyInfo property => property
                .GetAccessors(nonPublic: true)
                .Any(accessor => IsInherited(accessor, heir)),
            EventInfo raised => IsInherited(raised.AddMethod!, heir),
            _ => member is Type { IsNestedPrivate: false } nested
                && (!nested.IsNestedAssembly || nested.Module == heir.Module),
        };

    private IEnumerable<Type> Enclosing()
    {
        for (var type = caller; type is not null && !caller.ContainsGenericParameters; type = type.DeclaringType)
        {
            // Reflection gives an outer type without its type arguments, which the inner one carries.
            yield return type.IsGenericTypeDefinition
                ? type.MakeGenericType(caller.GenericTypeArguments[..type.GetGenericArguments().Length])
                : type;
        }
    }
}
