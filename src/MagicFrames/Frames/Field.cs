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

    private static NameKind KindOf(Delegate? set) => set is null ? NameKind.ReadOnlyField : NameKind.Field;

    private class StaticSlot<T>(string name, Func<T> get, Action<T>? set) : Slot<T>(name, KindOf(set)), IFieldSlot
    {
        public override T Read(Frame frame) => get();

        public override void Write(Frame frame, T value)
        {
            frame.EnsureLive();
            set!(value);
        }
    }

    private sealed class ConstantSlot<T>(string name, T value) : StaticSlot<T>(name, () => value, null)
    {
        public override string WhyReadOnly => NameKind.Constant.Explain();
    }

    private sealed class InstanceSlot<TOwner, T>(string name, Func<TOwner, T> get, Action<TOwner, T>? set)
        : Slot<T>(name, KindOf(set)),
            IInstanceField
    {
        public override T Read(Frame frame) => get((TOwner)frame.This!);

        public override void Write(Frame frame, T value) => set!((TOwner)frame.This!, value);
    }
}
