using System.Runtime.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>How to reach one named value in any frame of one shape.</summary>
internal abstract class Slot(string name, Type type, NameKind kind)
{
    public string Name => name;

    public Type Type => type;

    public NameKind Kind => kind;

    /// <summary>The tuple element names in its declared type, comma-separated; null if there is none.</summary>
    public string? TupleNames { get; init; }

    public virtual bool IsWritable => kind.IsWritable();

    public virtual string WhyReadOnly => kind.Explain(Name);

    /// <summary>Where the value lies in the frame's own storage; <c>default</c> when it lies elsewhere.</summary>
    public virtual Place Place => default;

    /// <summary>Whether it is a virtual property, so that the class of a frame's object may give it code.</summary>
    public virtual bool CanBeOverridden => false;

    /// <summary>Whether that class has done so, which puts the property out of this frame's reach.</summary>
    public virtual bool HasCodeIn(Frame frame) => false;

    public abstract object? Get(Frame frame);

    /// <summary>Stores a value that already has the slot's type.</summary>
    public abstract void Set(Frame frame, object? value);
}

internal abstract class Slot<T>(string name, NameKind kind) : Slot(name, typeof(T), kind)
{
    public abstract T Read(Frame frame);

    public abstract void Write(Frame frame, T value);

    /// <summary>The variable itself, for a <c>ref</c> parameter; a null reference if it can only be copied.</summary>
    public virtual ref T Reference(Frame frame) => ref Unsafe.NullRef<T>();

    /// <summary>Says that the variable was written through its <see cref="Reference"/>.</summary>
    public virtual void NoteWrite(Frame frame) { }

    public sealed override object? Get(Frame frame) => Read(frame);

    public sealed override void Set(Frame frame, object? value) => Write(frame, (T)value!);
}

/// <summary>A value that the caller copied into the frame's storage.</summary>
internal sealed class StoredSlot<T>(string name, NameKind kind, int index, int offset) : Slot<T>(name, kind)
{
    public override Place Place => new(Name, Type, offset, index);

    public override T Read(Frame frame) => frame.Storage.At<T>(offset);

    public override void Write(Frame frame, T value) => frame.Storage.Write(frame, index, offset, value);

    public override ref T Reference(Frame frame) => ref frame.Storage.Lend<T>(frame, offset);

    public override void NoteWrite(Frame frame) => frame.Storage.NoteWrite(frame, index);
}

/// <summary>A stored slot, flattened for loops that cannot afford a virtual call. An offset is never 0.</summary>
internal readonly record struct Place(string Name, Type Type, int Offset, int Index);
