using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>The functions that <c>Magic.Call</c> has bound at one site.</summary>
/// <param name="keepsReturnValues">Whether they are bound for <c>Magic.Call&lt;T&gt;</c>.</param>
internal sealed class BindingCache(bool keepsReturnValues = false)
{
    /// <summary>How many functions are found by a scan. A site that sees more keeps the rest in a table.</summary>
    private const int ScanLimit = 8;

    private Entry[] entries = [];
    private ConditionalWeakTable<MagicFunction, FunctionBinding>? overflow;

    /// <summary>
    /// The same site's bindings for <c>Magic.Call&lt;T&gt;</c>, which stores no part of a return value.
    /// </summary>
    public BindingCache ForValues => field ??= new BindingCache(keepsReturnValues: true);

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
            return table.GetOrAdd(described, NewBinding, shape);
        }

        var binding = NewBinding(described, shape);
        var entry = new Entry(new WeakReference<Delegate>(function), function.Method, function.GetType(), binding);
        Volatile.Write(ref entries, [.. entries, entry]);
        return binding;
    }

    private FunctionBinding NewBinding(MagicFunction function, FrameShape shape) =>
        new Binder(function, shape) { KeepsReturnValue = keepsReturnValues }.Bind();

    /// <summary>The delegate is held weakly: a site lives for ever, and must not keep a closure alive.</summary>
    private readonly record struct Entry(
        WeakReference<Delegate> LastSeen,
        MethodInfo Method,
        Type DelegateType,
        FunctionBinding Binding
    );
}
