using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.MagicCalls;

/// <summary>Names a method for a message, undoing what the compiler does to lambdas and local functions.</summary>
internal static class FunctionNames
{
    public static string Describe(MethodInfo method)
    {
        var owner = method.DeclaringType;
        while (owner is { IsNested: true } && owner.Name.StartsWith("<>", StringComparison.Ordinal))
        {
            owner = owner.DeclaringType;
        }

        var prefix = owner is null ? "" : TypeNames.Of(owner) + ".";
        var parameters = $"({string.Join(", ", method.GetParameters().Select(parameter => parameter.Name))})";

        // <Outer>b__0_1 is a lambda, and <Outer>g__Name|0_1 a local function.
        var name = method.Name;
        var local = name.LastIndexOf(">g__", StringComparison.Ordinal);
        var lambda = name.LastIndexOf(">b__", StringComparison.Ordinal);
        return local > 0 ? name[(local + 4)..].Split('|')[0] + parameters
            : lambda > 0 ? $"the lambda {parameters} in {prefix}{name[..lambda].Trim('<', '>', '$')}"
            : prefix + name + parameters;
    }
}
