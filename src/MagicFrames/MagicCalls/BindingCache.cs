using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>The functions that <c>Magic.Call</c> has bound at one site.</summary>
internal sealed class BindingCache
{
    /// <summary>How many functions are found by a scan. A site that sees more keeps the rest in a table.</summary>
    private const int ScanLimit = 8;

    private Entry[] entries = [];
    private ConditionalWeakTable<MagicFunction, FunctionBinding>? overflow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FunctionBinding For(Delegate function, FrameShape shape) => Known(function) ?? Bind(function, shape);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FunctionBinding? Known(Delegate? function)
    {
        foreach (ref readonly var entry in entries.AsSpan())
        {
            if (entry.LastSeen.TryGetTarget(out var seen) && ReferenceEquals(seen, function))
            {
                return entry.Binding;
            }
        }

        return KnownByMethod(function);
    }

    /// <summary>Finds a new delegate to a known method. A lambda that captures makes one each time.</summary>
    private FunctionBinding? KnownByMethod(Delegate? function)
    {
        if (function is not { HasSingleTarget: true })
        {
            return null;
        }

        var method = function.Method;
        var delegateType = function.GetType();
        foreach (var entry in entries)
        {
            if (ReferenceEquals(entry.Method, method) && ReferenceEquals(entry.DelegateType, delegateType))
            {
                entry.LastSeen.SetTarget(function);
                return entry.Binding;
            }
        }

        return null;
    }

    private FunctionBinding Bind(Delegate function, FrameShape shape)
    {
        var described = MagicFunction.Of(function);

        // An entry would keep an unloadable method alive. And under Native AOT all compiled delegates of one signature
        // share a method, so it cannot stand for them.
        var canBeScanned = !function.Method.IsCollectible && CompiledDelegates.Find(function) is null;
        if (entries.Length >= ScanLimit || !canBeScanned)
        {
            var table = LazyInitializer.EnsureInitialized(ref overflow, static () => []);
            return table.GetOrAdd(described, static (key, site) => new Binder(key, site).Bind(), shape);
        }

        var binding = new Binder(described, shape).Bind();
        var entry = new Entry(new WeakReference<Delegate>(function), function.Method, function.GetType(), binding);
        Volatile.Write(ref entries, [.. entries, entry]);
        return binding;
    }

    /// <summary>The delegate is held weakly: a site lives for ever, and must not keep a closure alive.</summary>
    private readonly record struct Entry(
        WeakReference<Delegate> LastSeen,
        MethodInfo Method,
        Type DelegateType,
        FunctionBinding Binding
    );
}
