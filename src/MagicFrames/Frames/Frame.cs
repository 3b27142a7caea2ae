using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames;

/// <summary>
/// The caller's variables, readable and writable by name. Declare an optional parameter <c>Frame caller = default</c>,
/// and the build fills it in at each call that omits it.
/// </summary>
/// <remarks>
/// A frame is live until the call returns or throws, or until a directly awaited call completes; by then the variables
/// that were set have been written back. A variable that a closure captures, and a field of a class, is read and
/// written in place, so everyone sees a change at once. Use <see cref="Snapshot"/> to keep the values for longer.
/// </remarks>
public readonly partial struct Frame
{
    private readonly FrameStorage? storage;

    internal Frame(FrameStorage storage, long version)
    {
        this.storage = storage;
        Version = version;
    }

    /// <summary>
    /// The frames of the <see cref="InspectableAttribute">[Inspectable]</see> methods now calling, innermost first.
    /// </summary>
    public static IReadOnlyList<Frame> Stack => LiveStack.Frames();

    /// <summary>
    /// False when the build did not fill this value in, or the call has ended; every other member then throws.
    /// </summary>
    public bool IsAvailable => storage is not null && storage.IsAt(Version);

    /// <summary>The text and place of the call.</summary>
    public CallSiteInfo Site => Shape.Site.Info;

    /// <summary>The caller's <c>this</c> (a copy, for a struct), or null where it has none.</summary>
    public object? This => Shape.This is { } slot ? Read(slot) : null;

    /// <summary>
    /// The parameters, then the locals, in scope and definitely assigned at the call, in declaration order.
    /// </summary>
    public IReadOnlyList<Variable> Variables
    {
        get
        {
            var shape = Shape;
            var slots = shape.Variables;
            var variables = new Variable[slots.Length];
            for (var i = 0; i < slots.Length; i++)
            {
                variables[i] = new Variable(slots[i].Name, slots[i].Type, Read(slots[i]), slots[i].IsWritable)
                {
                    TupleNames = slots[i].TupleNames,
                    Member = shape.Site.Member,
                };
            }

            return variables;
        }
    }

    /// <summary>
    /// The frame that this frame's method was given, else the nearest
    /// <see cref="InspectableAttribute">[Inspectable]</see> one.
    /// </summary>
    public Frame? Caller
    {
        get
        {
            if (Shape.GivenFrame is { } slot && Read(slot) is Frame { IsAvailable: true } given)
            {
                return given;
            }

            var below = Storage.Below;
            EnsureLive();
            return StackNode.FirstLive(below)?.Frame;
        }
    }

    internal long Version { get; }

    internal FrameStorage Storage
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => storage ?? throw Unavailable(null, 0);
    }

    internal FrameShape Shape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var shape = Storage.Shape;
            EnsureLive();
            return shape;
        }
    }

    /// <summary>Reads or writes a variable or field, boxed.</summary>
    /// <exception cref="MagicException">There is no such name, or it cannot take the value.</exception>
    public object? this[string name]
    {
        get => Read(Shape.Require(name));
        set => Set(name, value);
    }

    /// <summary>True when the frame holds a variable or field of this name.</summary>
    public bool Contains(string name) => Shape.Find(name) is { } slot && !slot.HasCodeIn(this);

    /// <summary>Reads a variable or field, with C#'s implicit conversions.</summary>
    /// <exception cref="MagicException">
    /// There is no such name, or its value is not a <typeparamref name="T"/>.
    /// </exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get<T>(string name)
    {
        if (storage is { } values)
        {
            foreach (ref readonly var place in values.Shape.Places.AsSpan())
            {
                // Literals are interned, so the usual name is found without comparing characters.
                if (ReferenceEquals(place.Name, name) && ReferenceEquals(place.Type, typeof(T)))
                {
                    var value = values.At<T>(place.Offset);
                    if (values.IsAt(Version))
                    {
                        return value;
                    }

                    break;
                }
            }
        }

        return GetByLookup<T>(this, name);
    }

    /// <summary>
    /// Reads a variable or field; false when there is no such name or its value is not a <typeparamref name="T"/>.
    /// </summary>
    public bool TryGet<T>(string name, [MaybeNullWhen(false)] out T value)
    {
        value = default;
        return Shape.Find(name) is { } slot && !slot.HasCodeIn(this) && TryRead(slot, out value);
    }

    /// <summary>Sets a variable or field, with C#'s implicit conversions.</summary>
    /// <exception cref="MagicException">
    /// There is no such name, it is read-only, or it cannot take the value.
    /// </exception>
    public void Set<T>(string name, T value)
    {
        var slot = Shape.Require(name);
        if (slot is Slot<T> { IsWritable: true } typed)
        {
            typed.Write(this, value);
        }
        else
        {
            slot.Set(this, Shape.PrepareWrite(slot, value));
        }
    }

    /// <summary>A shallow, read-only copy that stays usable after the call.</summary>
    public Frame Snapshot() => FrameCopy.Of(this);

    /// <summary>The place of the call, while the frame is available.</summary>
    public override string ToString() =>
        storage?.Shape.Site is { } site && IsAvailable ? $"Frame at {site}" : "(no frame)";

    internal object? Read(Slot slot)
    {
        var value = slot.Get(this);
        EnsureLive();
        return value;
    }

    internal bool TryRead<T>(Slot slot, [MaybeNullWhen(false)] out T value)
    {
        if (slot is Slot<T> typed)
        {
            value = typed.Read(this);
            EnsureLive();
            return true;
        }

        return Conversions.TryConvert(Read(slot), out value);
    }

    /// <summary>Storage is reused, so a reader checks after reading: what it read was then this call's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EnsureLive()
    {
        if (!IsAvailable)
        {
            throw Unavailable(storage, Version);
        }
    }

    internal MagicException Unavailable() => Unavailable(storage, Version);

    private static MagicException Unavailable(FrameStorage? storage, long version)
    {
        if (storage is null)
        {
            return MagicException.NotRewritten("This Frame");
        }

        var call = storage.SiteAt(version) is { } site ? $"to {site.Callee} at {site}" : "that it was made for";
        return new MagicException(
            $"This frame has ended: the call {call} has returned. Keep frame.Snapshot() instead, or, if the callee "
                + "is async, await the call directly so that the frame lasts until it completes."
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T GetByLookup<T>(Frame frame, string name)
    {
        var slot = frame.Shape.Require(name);
        if (frame.TryRead<T>(slot, out var value))
        {
            return value;
        }

        throw new MagicException(
            $"'{name}' at {frame.Site} is {TypeNames.OfValue(frame.Read(slot))}, which does not convert implicitly to "
                + $"{TypeNames.Of(typeof(T))}. Read it as {TypeNames.Of(slot.Type)}."
        );
    }
}
