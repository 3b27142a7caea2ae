using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MagicFrames.Frames;
using MagicFrames.MagicCalls;

namespace MagicFrames.CompilerServices;

/// <summary>Invokes a function of one signature on variables that lie in the caller's own stack frame.</summary>
/// <param name="target">The delegate, or the object that has the method.</param>
/// <param name="values">The start of the site's <see cref="IValues"/>.</param>
/// <param name="offsets">The first of the offsets from there, one for each parameter and result.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void FramelessThunk(object? target, ref byte values, ref int offsets);

/// <summary>
/// Runs a <c>Magic.Call</c> or a <c>Hooks.Run</c> without a frame. When every name of the function is a variable of its
/// very type, no <see cref="Frame"/> is ever seen, so the values need not leave the stack. The first call at a site
/// always has a frame, which binds the names and reports mistakes. So has any call for which <c>For</c> gives null.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FramelessCall
{
    private const int MaxVariables = 16;

    private readonly FramelessThunk thunk;
    private readonly object? target;
    private readonly FramelessCall? next;
    private Offsets offsets;

    private FramelessCall(FramelessThunk thunk, ReadOnlySpan<int> places, object? target, FramelessCall? next)
    {
        this.thunk = thunk;
        this.target = target;
        this.next = next;
        places.CopyTo(offsets);
    }

    /// <summary>True for an event with no hook, for which the caller need copy nothing.</summary>
    public bool IsEmpty { get; private init; }

    /// <summary>The site and the event for which a <see cref="Hooks"/> has kept this.</summary>
    internal (Site? Site, string? Event) Key { get; private init; }

    internal static FramelessCall Nothing { get; } =
        new(static (_, ref _, ref _) => { }, [], null, null) { IsEmpty = true };

    /// <summary>The frameless call of a function, at a site that is not in a generic method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FramelessCall? For(Delegate function, Site site) =>
        site.UsualCall is { } usual && ReferenceEquals(usual.target, function) ? usual : Find(function, site);

    /// <summary>The frameless run of an event's hooks, at a site that is not in a generic method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FramelessCall? For(Hooks hooks, string name, Site site) => hooks.FramelessAt(name, site);

    /// <summary>The variable for the parameter or result at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref byte values, ref int offsets, int port) =>
        ref Unsafe.As<byte, T>(ref Unsafe.AddByteOffset(ref values, (uint)Unsafe.Add(ref offsets, port)));

    /// <summary>Writes the variable for the result at a position. Its type need have no name.</summary>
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

    /// <summary>Null unless each parameter and result is linked to a stored variable of its very type.</summary>
    internal static FramelessCall? Of(MagicFunction function, Link[] links, FrameShape shape)
    {
        if (!function.IsPlain || links.Length > MaxVariables)
        {
            return null;
        }

        var places = new int[links.Length];
        for (var i = 0; i < links.Length; i++)
        {
            if (links[i].Slot is not { Place.Offset: not 0 } slot || slot.Type != function.ParametersAndResults[i].Type)
            {
                return null;
            }

            places[i] = slot.Place.Offset - shape.ValuesOffset;
        }

        return function.Thunks.Frameless is { } thunk ? new FramelessCall(thunk, places, null, null) : null;
    }

    /// <summary>This call as one hook of a run, which then goes on to <paramref name="rest"/>.</summary>
    internal FramelessCall Before(FramelessCall? rest, object? hookTarget) => new(thunk, offsets, hookTarget, rest);

    internal FramelessCall KeptUnder(Site site, string name) =>
        new(thunk, offsets, target, next) { IsEmpty = IsEmpty, Key = (site, name) };

    private static FramelessCall? Find(Delegate function, Site site)
    {
        var found = site.FirstShape?.Bindings.Known(function)?.Frameless;
        if (found is null || site.HasTriedUsualCall)
        {
            return found;
        }

        // A site lives for ever, so it holds on only to a delegate that keeps nothing else alive.
        site.HasTriedUsualCall = true;
        if (Functions.StateOf(function) is null && !function.Method.IsCollectible)
        {
            site.UsualCall = found.Before(null, function);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Bytes<T>(ref T value) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());

    /// <summary>Inline, since each load on the way to an offset delays the function's own work.</summary>
    [InlineArray(MaxVariables)]
    private struct Offsets
    {
        private int first;
    }
}
