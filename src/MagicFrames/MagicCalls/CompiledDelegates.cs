using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>
/// The names of delegates that were compiled from expression trees, as injected ones are. Their own methods have no
/// parameter names, so a magic call could not bind them.
/// </summary>
internal static class CompiledDelegates
{
    private static readonly ConditionalWeakTable<Delegate, Description> Known = [];

    public static void Add(Delegate function, WrittenNames names, MethodInfo invoke) =>
        Known.Add(function, new Description(names, invoke));

    /// <summary>Null for a delegate that was not added.</summary>
    public static Description? Find(Delegate function) => Known.TryGetValue(function, out var found) ? found : null;

    internal sealed class Description(WrittenNames names, MethodInfo invoke)
    {
        public WrittenNames Names => names;

        // Made on first need: a signature that no magic call could bind is still a good delegate.
        public MagicFunction Function => field ??= new MagicFunction(names, invoke);
    }
}
