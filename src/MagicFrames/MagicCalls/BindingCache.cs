using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Selves;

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

        return ByMethod(function);
    }

    private FunctionBinding? ByMethod(Delegate? function)
    {
        var (method, type) = (function is { HasSingleTarget: true } ? function.Method : null, function?.GetType());
        foreach (var entry in entries)
        {
            if (ReferenceEquals(entry.Method, method) && ReferenceEquals(entry.DelegateType, type))
            {
                entry.LastSeen.SetTarget(function!);
                return entry.Binding;
            }
        }

        return null;
    }

    private FunctionBinding Bind(Delegate function, FrameShape shape)
    {
        var described = MagicFunction.Of(function);

        // Under Native AOT all injected delegates of one signature share a method, so it cannot stand for them.
        if (entries.Length >= ScanLimit || function.Method.IsCollectible || Injector.Describe(function) is not null)
        {
            return LazyInitializer
                .EnsureInitialized(ref overflow, static () => [])
                .GetOrAdd(described, static (key, site) => new Binder(key, site).Bind(), shape);
        }

        var binding = new Binder(described, shape).Bind();
        Volatile.Write(
            ref entries,
            [.. entries, new Entry(new(function), function.Method, function.GetType(), binding)]
        );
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
