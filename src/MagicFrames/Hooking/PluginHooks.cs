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

    private const string KeptByTheBuild = "The build step keeps the methods of each type that has a [Hook].";

    public static Hook[] Of(object plugin)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        var ofClasses = ClassMethods(plugin.GetType());
        var ofInterfaces = InterfaceMethods(plugin.GetType(), ofClasses);
        var hooks = ofClasses.Concat(ofInterfaces).SelectMany(method => HooksOf(method, plugin)).ToArray();
        if (hooks.Length == 0)
        {
            throw new MagicException(
                $"{TypeNames.OfValue(plugin)} has no method marked [Hook(\"event\")]. "
                    + "Mark one, or register a function with On."
            );
        }

        return hooks;
    }

    private static List<MethodInfo> ClassMethods(Type pluginType)
    {
        var methods = new List<MethodInfo>();
        for (var type = pluginType; type is not null; type = type.BaseType)
        {
            var inherited = HookMethodsIn(type).Where(method => !methods.Exists(derived => Overrides(derived, method)));
            methods.InsertRange(0, [.. inherited]);
        }

        return methods;
    }

    /// <summary>
    /// Native AOT cannot say which method implements an interface's. So a hook of the class that has the same name and
    /// parameters is taken to be that method.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByTheBuild)]
    private static IEnumerable<MethodInfo> InterfaceMethods(Type pluginType, List<MethodInfo> ofClasses) =>
        pluginType
            .GetInterfaces()
            .SelectMany(HookMethodsIn)
            .Where(method => !method.IsStatic && !ofClasses.Exists(own => LooksTheSame(own, method)));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByTheBuild)]
    private static IEnumerable<MethodInfo> HookMethodsIn(Type type) =>
        type.GetMethods(Declared)
            .Where(method => method.IsDefined(typeof(HookAttribute), inherit: false))
            .OrderBy(method => method.HasMetadataToken() ? method.MetadataToken : 0);

    /// <summary>
    /// An override that has a <c>[Hook]</c> of its own takes the place of the method that it overrides.
    /// </summary>
    private static bool Overrides(MethodInfo derived, MethodInfo method)
    {
        if (!method.IsVirtual || !LooksTheSame(derived, method))
        {
            return false;
        }

        // An override with a covariant return type is its own base definition, and has this attribute instead.
        return derived.GetBaseDefinition().DeclaringType == method.GetBaseDefinition().DeclaringType
            || derived.IsDefined(typeof(PreserveBaseOverridesAttribute));
    }

    private static bool LooksTheSame(MethodInfo own, MethodInfo other)
    {
        // An explicit implementation has its interface in front of its name.
        var ownName = own.Name[(own.Name.LastIndexOf('.') + 1)..];
        return ownName == other.Name && ParameterTypes(own).SequenceEqual(ParameterTypes(other));
    }

    private static IEnumerable<Type> ParameterTypes(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = KeptByTheBuild)]
    private static IEnumerable<Hook> HooksOf(MethodInfo method, object plugin)
    {
        if (method.ContainsGenericParameters)
        {
            throw new MagicException(
                $"{FunctionNames.Describe(method)} is generic, so it cannot be a hook. "
                    + "Register an instantiation of it with On."
            );
        }

        // The build adds a method of this name, which gives a delegate to the hook that has generated thunks.
        var withThunks = method.DeclaringType!.GetMethod("__mfHook_" + method.Name, Declared)?.Invoke(plugin, null);
        var function = MagicFunction.Of(method, withThunks?.GetType());
        var target = withThunks ?? plugin;
        return method
            .GetCustomAttributes<HookAttribute>(inherit: false)
            .Select(attribute => new Hook(attribute.Name, function, target, attribute.Order, isWrapper: false));
    }
}
