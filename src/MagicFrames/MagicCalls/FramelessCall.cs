using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MagicFrames.Frames;
using MagicFrames.Hooking;
using MagicFrames.MagicCalls;

namespace MagicFrames.CompilerServices;

/// <summary>Invokes a function of one signature on variables that lie in the caller's own stack frame.</summary>
/// <param name="target">The delegate, or the object that has the method.</param>
/// <param name="values">The start of the site's <see cref="IValues"/>.</param>
/// <param name="offsets">The first of the offsets at which the ports' variables lie from there.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void FramelessThunk(object? target, ref byte values, ref int offsets);

/// <summary>
/// The short way for <c>Magic.Call</c> and <c>Hooks.Run</c>. When every name of the function is a variable of its very
/// type, no <see cref="Frame"/> is ever seen, so the values need not leave the stack. The first call at a site always
/// goes the long way, which binds and reports mistakes; so does any call for which this gives null.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FramelessCall
{
    private const int MaxPorts = 16;

    private readonly FramelessThunk thunk;
    private readonly object? target;
    private readonly FramelessCall? next;
    private Offsets offsets;

    private FramelessCall(FramelessThunk thunk, ReadOnlySpan<int> places, object? target, FramelessCall? next)
    {
        (this.thunk, this.target, this.next) = (thunk, target, next);
        places.CopyTo(offsets);
    }

    /// <summary>True for an event with no hook, for which the caller need copy nothing.</summary>
    public bool IsEmpty { get; private init; }

    /// <summary>What a <see cref="FramelessRuns"/> keeps this under.</summary>
    internal (Site? Site, string? Event) Key { get; private init; }

    internal static FramelessCall Nothing { get; } =
        new(static (_, ref _, ref _) => { }, [], null, null) { IsEmpty = true };

    /// <summary>The short way to call a function at a site that is not in a generic method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FramelessCall? For(Delegate function, Site site) =>
        site.UsualCall is { } usual && ReferenceEquals(usual.target, function) ? usual : Find(function, site);

    /// <summary>The short way to run an event's hooks at a site that is not in a generic method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FramelessCall? For(Hooks hooks, string name, Site site) => hooks.FramelessAt(name, site);

    /// <summary>Reads or writes a port's variable, for a thunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref byte values, ref int offsets, int port) =>
        ref Unsafe.As<byte, T>(ref Unsafe.AddByteOffset(ref values, (uint)Unsafe.Add(ref offsets, port)));

    /// <summary>Writes a port's variable, whose type need have no name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(ref byte values, ref int offsets, int port, T value) =>
        At<T>(ref values, ref offsets, port) = value;

    /// <summary>Whether two values have the same bits. No user code runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Same<T>(T first, T second) => Bytes(ref first).SequenceEqual(Bytes(ref second));

    /// <summary>Calls the function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Call<TValues>(Delegate function, ref TValues values)
        where TValues : struct, IValues => thunk(function, ref Unsafe.As<TValues, byte>(ref values), ref offsets[0]);

    /// <summary>Runs the hooks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<TValues>(ref TValues values)
        where TValues : struct, IValues
    {
        for (var hook = this; hook is not null; hook = hook.next)
        {
            hook.thunk(hook.target, ref Unsafe.As<TValues, byte>(ref values), ref hook.offsets[0]);
        }
    }

    /// <summary>Null unless each port is a variable of its own type.</summary>
    internal static FramelessCall? Of(MagicFunction function, Link[] links, FrameShape shape)
    {
        var places = links
            .Select(
                (link, i) =>
                    link.Slot is { Place.Offset: not 0 } slot && slot.Type == function.ParametersAndResults[i].Type
                        ? slot.Place.Offset
                        : 0
            )
            .ToArray();
        return
            !function.IsPlain
            || places.Contains(0)
            || places.Length > MaxPorts
            || function.Thunks.Frameless is not { } thunk
            ? null
            : new FramelessCall(thunk, Array.ConvertAll(places, place => place - shape.ValuesOffset), null, null);
    }

    internal FramelessCall Before(FramelessCall? rest, object? hookTarget) => new(thunk, offsets, hookTarget, rest);

    internal FramelessCall KeptUnder(Site site, string name) =>
        new(thunk, offsets, target, next) { IsEmpty = IsEmpty, Key = (site, name) };

    private static FramelessCall? Find(Delegate function, Site site)
    {
        // A site lives for ever, so it holds on only to a delegate that has no state.
        var found = site.FirstShape?.Bindings.Known(function)?.Frameless;
        if (found is not null && !site.HasTriedUsualCall)
        {
            site.HasTriedUsualCall = true;
            site.UsualCall =
                Functions.StateOf(function) is null && !function.Method.IsCollectible
                    ? found.Before(null, function)
                    : null;
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Bytes<T>(ref T value) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());

    /// <summary>Inline, since each load on the way to an offset delays the function's own work.</summary>
    [InlineArray(MaxPorts)]
    private struct Offsets
    {
        private int first;
    }
}
