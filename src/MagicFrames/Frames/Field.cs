using System.ComponentModel;
using System.Reflection;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>
/// A field or auto-property of an enclosing type, reached by generated accessors, so trimming cannot lose it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Field
{
    private Field(Slot slot) => Slot = slot;

    internal Slot Slot { get; }

    /// <summary>A static field; <paramref name="set"/> is null when it is read-only.</summary>
    public static Field Static<T>(string name, Func<T> get, Action<T>? set, string? tupleNames) =>
        new(new StaticSlot<T>(name, get, set) { TupleNames = tupleNames });

    /// <summary>A constant.</summary>
    public static Field Constant<T>(string name, T value) => new(new ConstantSlot<T>(name, value));

    /// <summary>An instance field of a class; <paramref name="set"/> is null when it is read-only.</summary>
    public static Field Instance<TOwner, T>(
        string name,
        Func<TOwner, T> get,
        Action<TOwner, T>? set,
        string? tupleNames
    )
        where TOwner : class => new(new InstanceSlot<TOwner, T>(name, get, set) { TupleNames = tupleNames });

    /// <summary>
    /// A virtual auto-property, by its backing field: its accessors could be overridden by user code.
    /// </summary>
    public static Field Backing<T>(string name, FieldInfo field, bool writable, string? tupleNames) =>
        Instance<object, T>(
            name,
            owner => (T)field.GetValue(owner)!,
            writable ? (owner, value) => field.SetValue(owner, value) : null,
            tupleNames
        );

    /// <summary>A writable static field, which a <c>ref</c> parameter is bound to in place.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="field">The field; for an auto-property, its backing field.</param>
    /// <param name="tupleNames">The tuple element names in its type, comma-separated.</param>
    /// <param name="get">Reads it, if that takes more than the reference: it is volatile, or a property.</param>
    /// <param name="set">Writes it, likewise.</param>
    public static Field StaticInPlace<T>(
        string name,
        VariableAccessor<T> field,
        string? tupleNames,
        Func<T>? get = null,
        Action<T>? set = null
    )
    {
        get ??= () => field();
        set ??= value => field() = value;
        return new(new StaticSlot<T>(name, get, set, field) { TupleNames = tupleNames });
    }

    /// <summary>As <see cref="StaticInPlace"/>, for an instance field of a class.</summary>
    public static Field InstanceInPlace<TOwner, T>(
        string name,
        FieldAccessor<TOwner, T> field,
        string? tupleNames,
        Func<TOwner, T>? get = null,
        Action<TOwner, T>? set = null
    )
        where TOwner : class
    {
        get ??= owner => field(owner);
        set ??= (owner, value) => field(owner) = value;
        return new(new InstanceSlot<TOwner, T>(name, get, set, field) { TupleNames = tupleNames });
    }

    /// <summary>Makes an instance field that stands for a virtual auto-property follow the overrides of that.</summary>
    /// <param name="property">Reaches the property's own field.</param>
    /// <param name="declaringType">The class that has that field.</param>
    public static Field Overridable<T>(Field property, Type declaringType) =>
        new(new OverridableSlot<T>((Slot<T>)property.Slot, declaringType) { TupleNames = property.Slot.TupleNames });

    private static NameKind KindOf(Delegate? set) => set is null ? NameKind.ReadOnlyField : NameKind.Field;

    private class StaticSlot<T>(string name, Func<T> get, Action<T>? set, VariableAccessor<T>? field = null)
        : Slot<T>(name, KindOf(set)),
            IFieldSlot
    {
        public override T Read(Frame frame) => get();

        public override void Write(Frame frame, T value)
        {
            frame.EnsureLive();
            set!(value);
        }

        public override ref T Reference(Frame frame)
        {
            frame.EnsureLive();
            return ref field is null ? ref base.Reference(frame) : ref field();
        }
    }

    private sealed class ConstantSlot<T>(string name, T value) : StaticSlot<T>(name, () => value, null)
    {
        public override string WhyReadOnly => NameKind.Constant.Explain(Name);
    }

    private sealed class InstanceSlot<TOwner, T>(
        string name,
        Func<TOwner, T> get,
        Action<TOwner, T>? set,
        FieldAccessor<TOwner, T>? field = null
    ) : Slot<T>(name, KindOf(set)), IInstanceField
    {
        public override T Read(Frame frame) => get((TOwner)frame.This!);

        public override void Write(Frame frame, T value) => set!((TOwner)frame.This!, value);

        public override ref T Reference(Frame frame) =>
            ref field is null ? ref base.Reference(frame) : ref field((TOwner)frame.This!);
    }
}
