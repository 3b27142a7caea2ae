using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>The parts of C#'s name lookup that decide which of the caller's members a name can mean.</summary>
internal static class MemberChoice
{
    private const BindingFlags AnyStatic =
        BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy;

    public static bool Fits(MemberInfo member, SimpleNameSyntax name, bool mustBeType) =>
        member switch
        {
            Type nested => OwnArity(nested) == name.Arity,

            // In 'x is Limit', the parser takes a constant for a type.
            FieldInfo { IsLiteral: true } when name.Parent.IsKind(SyntaxKind.IsExpression) => true,
            _ => !mustBeType && (name.Arity == 0 || member is MethodInfo),
        };

    /// <summary>Where the name is called, the methods that take that many arguments, if there are any.</summary>
    public static MemberInfo[] Callable(MemberInfo[] members, SimpleNameSyntax name)
    {
        if (name.Parent is not InvocationExpressionSyntax call)
        {
            return members;
        }

        var count = call.ArgumentList.Arguments.Count;
        var callable = Array.FindAll(members, member => member is MethodInfo method && Accepts(method, count));
        return callable.Length > 0 ? callable : members;
    }

    /// <summary>In <c>Color.Red</c>, a property <c>Color</c> of type <c>Color</c> gives way to its type.</summary>
    public static Type? TypeMeantInstead(MemberInfo member, SimpleNameSyntax name)
    {
        var type = CallerMembers.TypeOf(member);
        if (type?.Name != name.Identifier.Text || name.Parent is not MemberAccessExpressionSyntax access)
        {
            return null;
        }

        return type.GetMember(access.Name.Identifier.ValueText, AnyStatic).Length > 0 ? type : null;
    }

    private static int OwnArity(Type nested) =>
        nested.GetGenericArguments().Length - nested.DeclaringType!.GetGenericArguments().Length;

    private static bool Accepts(MethodInfo method, int count)
    {
        var parameters = method.GetParameters();
        var required = parameters.Count(parameter => !parameter.IsOptional && !IsParams(parameter));
        return count >= required && (count <= parameters.Length || parameters.Any(IsParams));
    }

    private static bool IsParams(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(ParamArrayAttribute)) || parameter.IsDefined(typeof(ParamCollectionAttribute));
}
