using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>Finds the <c>[Hook]</c> methods of an object, its base classes' first and its interfaces' last.</summary>
internal static class PluginHooks
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "The build step keeps the methods of each type that has a [Hook]."
    )]
    public static Hook[] Of(object plugin)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        var methods = new List<MethodInfo>();
        for (var type = plugin.GetType(); type is not null; type = type.BaseType)
        {
            methods.InsertRange(
                0,
                [.. MarkedIn(type).Where(method => !methods.Exists(derived => Overrides(derived, method)))]
            );
        }

        // Which method implements an interface's cannot be asked under Native AOT, so a marked one of its name and parameters is taken for that.
        methods.AddRange([
            .. plugin
                .GetType()
                .GetInterfaces()
                .SelectMany(MarkedIn)
                .Where(method => !method.IsStatic && !methods.Exists(own => LooksTheSame(own, method))),
        ]);
        var hooks = methods.SelectMany(method => HooksOf(method, plugin)).ToList();
        return hooks.Count > 0
            ? [.. hooks]
            : throw new MagicException(
                $"{TypeNames.OfValue(plugin)} has no method marked [Hook(\"event\")]. Mark one, or register a function with On."
            );
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "As above.")]
    private static IEnumerable<MethodInfo> MarkedIn(Type type) =>
        type.GetMethods(Declared)
            .Where(method => method.IsDefined(typeof(HookAttribute), inherit: false))
            .OrderBy(method => method.HasMetadataToken() ? method.MetadataToken : 0);

    /// <summary>An override that is marked itself takes the place of the method that it overrides. One with a covariant return has a slot of its own.</summary>
    private static bool Overrides(MethodInfo derived, MethodInfo method) =>
        method.IsVirtual
        && LooksTheSame(derived, method)
        && (
            derived.GetBaseDefinition().DeclaringType == method.GetBaseDefinition().DeclaringType
            || derived.IsDefined(typeof(PreserveBaseOverridesAttribute))
        );

    private static bool LooksTheSame(MethodInfo first, MethodInfo second) =>
        first.Name[(first.Name.LastIndexOf('.') + 1)..] == second.Name
        && first
            .GetParameters()
            .Select(parameter => parameter.ParameterType)
            .SequenceEqual(second.GetParameters().Select(parameter => parameter.ParameterType));

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As above.")]
    private static IEnumerable<Hook> HooksOf(MethodInfo method, object plugin)
    {
        if (method.ContainsGenericParameters)
        {
            throw new MagicException(
                $"{FunctionNames.Describe(method)} is generic, so it cannot be a hook. Register an instantiation of it with On."
            );
        }

        // The build adds this method, whose delegate comes with generated thunks.
        var typed = method.DeclaringType!.GetMethod("__mfHook_" + method.Name, Declared)?.Invoke(plugin, null);
        var function = typed is null ? MagicFunction.Of(method) : MagicFunction.Of(method, typed.GetType());
        return method
            .GetCustomAttributes<HookAttribute>(inherit: false)
            .Select(mark => new Hook(mark.Name, function, typed ?? plugin, mark.Order, isWrapper: false));
    }
}
