using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Invokes a function of one signature with typed arguments from a call, and stores its results there.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate object? Thunk(object? target, ref BoundCall call);

/// <summary>The two ways to invoke a function of one signature.</summary>
/// <param name="bound">Works for any binding.</param>
/// <param name="frameless">Works for a <see cref="FramelessCall"/>; null where there is none.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ThunkPair(Thunk bound, FramelessThunk? frameless)
{
    internal Thunk Bound => bound;

    internal FramelessThunk? Frameless => frameless;
}

/// <summary>The thunks that the build generated, by delegate type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Thunks
{
    private static readonly ConditionalWeakTable<Type, ThunkPair> ByDelegateType = [];

    /// <summary>Registers the thunks for a delegate's type, and gives the delegate back.</summary>
    /// <param name="function">A lambda or method group, in its natural type.</param>
    /// <param name="makeThunk">
    /// Makes the thunks. Its argument is null, and is there so that they can cast to a type that has no name.
    /// </param>
    public static Delegate With<TDelegate>(TDelegate function, Func<TDelegate?, ThunkPair> makeThunk)
        where TDelegate : Delegate
    {
        ByDelegateType.GetOrAdd(typeof(TDelegate), static (_, make) => make(null), makeThunk);
        return function;
    }

    /// <summary>
    /// Casts a thunk's target to the type of <paramref name="example"/>. The table's key guarantees it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TDelegate As<TDelegate>(object? target, TDelegate? example)
        where TDelegate : Delegate => Unsafe.As<TDelegate>(target)!;

    internal static ThunkPair? Generated(Type delegateType) =>
        ByDelegateType.TryGetValue(delegateType, out var thunk) ? thunk : null;
}
