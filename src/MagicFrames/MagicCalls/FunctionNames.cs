using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.MagicCalls;

/// <summary>Names a method for a message, undoing what the compiler does to lambdas and local functions.</summary>
internal static class FunctionNames
{
    /// <summary>As in <c>&lt;Outer&gt;g__Name|0_1</c>.</summary>
    private const string LocalFunctionInfix = ">g__";

    /// <summary>As in <c>&lt;Outer&gt;b__0_1</c>.</summary>
    private const string LambdaInfix = ">b__";

    public static string Describe(MethodInfo method)
    {
        var name = method.Name;
        var parameters = $"({string.Join(", ", method.GetParameters().Select(parameter => parameter.Name))})";

        var localFunctionAt = name.LastIndexOf(LocalFunctionInfix, StringComparison.Ordinal);
        if (localFunctionAt > 0)
        {
            return name[(localFunctionAt + LocalFunctionInfix.Length)..].Split('|')[0] + parameters;
        }

        var lambdaAt = name.LastIndexOf(LambdaInfix, StringComparison.Ordinal);
        if (lambdaAt > 0)
        {
            var outerMember = name[..lambdaAt].Trim('<', '>', '$');
            return $"the lambda {parameters} in {TypePrefix(method)}{outerMember}";
        }

        return TypePrefix(method) + name + parameters;
    }

    /// <summary>The type that the method is written in, with a dot. A closure's own class is skipped.</summary>
    private static string TypePrefix(MethodInfo method)
    {
        var owner = method.DeclaringType;
        while (owner is { IsNested: true } && owner.Name.StartsWith("<>", StringComparison.Ordinal))
        {
            owner = owner.DeclaringType;
        }

        return owner is null ? "" : TypeNames.Of(owner) + ".";
    }
}
