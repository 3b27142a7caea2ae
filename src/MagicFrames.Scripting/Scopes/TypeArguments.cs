using System.Reflection;

namespace MagicFrames.Scripting.Scopes;

/// <summary>What the type parameters in force at a site stand for.</summary>
internal static class TypeArguments
{
    /// <summary>Those of the enclosing types, and those of the method that its parameters' types give away.</summary>
    public static Dictionary<string, Type> Of(Scope scope)
    {
        var found = new Dictionary<string, Type>();
        var caller = scope.Site.DeclaringType;
        if (caller.IsConstructedGenericType)
        {
            Match(caller.GetGenericTypeDefinition(), caller, found);
        }

        foreach (var parameter in GenericMethodOf(scope)?.GetParameters() ?? [])
        {
            if (scope.Find(parameter.Name!) is { } variable)
            {
                var declared = parameter.ParameterType;
                Match(declared.IsByRef ? declared.GetElementType()! : declared, variable.Type, found);
            }
        }

        return found;
    }

    /// <summary>Null also for overloads that the names of their parameters do not tell apart.</summary>
    private static MethodInfo? GenericMethodOf(Scope scope)
    {
        var overloads = scope.Members.Find(scope.Site.Member)?.Members.OfType<MethodInfo>() ?? [];
        var candidates = overloads.Where(method => method.GetParameters().All(IsInScope)).ToArray();
        return candidates is [{ IsGenericMethodDefinition: true } only] ? only : null;

        bool IsInScope(ParameterInfo parameter) => parameter.IsOut || scope.Find(parameter.Name ?? "") is not null;
    }

    private static void Match(Type open, Type closed, Dictionary<string, Type> found)
    {
        if (open.IsGenericParameter)
        {
            found[open.Name] = closed;
        }
        else if (open.IsArray && closed.IsArray)
        {
            Match(open.GetElementType()!, closed.GetElementType()!, found);
        }
        else if (
            open.IsGenericType
            && closed.IsGenericType
            && open.GetGenericTypeDefinition() == closed.GetGenericTypeDefinition()
        )
        {
            foreach (var (parameter, argument) in open.GetGenericArguments().Zip(closed.GetGenericArguments()))
            {
                Match(parameter, argument, found);
            }
        }
    }
}
