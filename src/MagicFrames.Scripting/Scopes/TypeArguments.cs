using System.Reflection;

namespace MagicFrames.Scripting.Scopes;

/// <summary>What the type parameters in force at a site stand for.</summary>
internal static class TypeArguments
{
    /// <summary>Those of the enclosing types, and those of the method that its parameters' types give away.</summary>
    public static Dictionary<string, Type> Of(Scope scope)
    {
        var (site, found) = (scope.Shape.Site, new Dictionary<string, Type>());
        if (site.DeclaringType.IsConstructedGenericType)
        {
            Match(site.DeclaringType.GetGenericTypeDefinition(), site.DeclaringType, found);
        }

        // Overloads that the parameters' names do not tell apart leave the method's type parameters unknown.
        var methods = scope
            .Members.Find(site.Member)
            ?.Members.OfType<MethodInfo>()
            .Where(method =>
                method.GetParameters().All(parameter => scope.Find(parameter.Name ?? "") is not null || parameter.IsOut)
            );
        if (methods?.ToArray() is [{ IsGenericMethodDefinition: true } only])
        {
            foreach (var parameter in only.GetParameters())
            {
                if (scope.Find(parameter.Name!) is { } variable)
                {
                    Match(
                        parameter.ParameterType.IsByRef
                            ? parameter.ParameterType.GetElementType()!
                            : parameter.ParameterType,
                        variable.Type,
                        found
                    );
                }
            }
        }

        return found;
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
