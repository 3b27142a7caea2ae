using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.Frames;

/// <summary>
/// A virtual auto-property. An override keeps the value somewhere else, so the property's own field would be the wrong
/// one to read or set.
/// </summary>
/// <param name="own">Reaches the property's own field.</param>
/// <param name="declaringType">The class that has that field.</param>
internal sealed class OverridableSlot<T>(Slot<T> own, Type declaringType) : Slot<T>(own.Name, own.Kind), IInstanceField
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private const string MayBeTrimmed = "An override whose metadata was trimmed is not seen; the docs say so.";

    /// <summary>The slot for each class that derives from the declaring one; null where an override has code.</summary>
    private readonly ConditionalWeakTable<Type, Slot<T>?> byClass = [];

    public override bool CanBeOverridden => true;

    public override bool HasCodeIn(Frame frame) => SlotIn(frame) is null;

    public override T Read(Frame frame) => Require(frame).Read(frame);

    public override void Write(Frame frame, T value) => Require(frame).Write(frame, value);

    public override ref T Reference(Frame frame) => ref Require(frame).Reference(frame);

    private static bool IsAutomatic(MethodInfo accessor) => accessor.IsDefined(typeof(CompilerGeneratedAttribute));

    /// <summary>True for <c>new virtual</c>, but not for a covariant override, which takes a new slot too.</summary>
    private static bool StartsAnotherProperty(MethodInfo accessor) =>
        accessor.Attributes.HasFlag(MethodAttributes.NewSlot)
        && !accessor.IsDefined(typeof(PreserveBaseOverridesAttribute));

    private Slot<T> Require(Frame frame) => SlotIn(frame) ?? throw new MagicException(frame.Shape.WhyOverridden(this));

    private Slot<T>? SlotIn(Frame frame)
    {
        var type = frame.This!.GetType();
        return type == declaringType ? own : byClass.GetOrAdd(type, static (type, self) => self.SlotFor(type), this);
    }

    private Slot<T>? SlotFor(Type type)
    {
        var slot = own;
        foreach (var heir in HeirsDownTo(type))
        {
            var accessors = AccessorsIn(heir);
            if (accessors.Any(StartsAnotherProperty))
            {
                break;
            }

            if (accessors.Length > 0)
            {
                slot = accessors.All(IsAutomatic) ? FieldIn(heir) : null;
            }
        }

        return slot;
    }

    private Stack<Type> HeirsDownTo(Type type)
    {
        var heirs = new Stack<Type>();
        for (var heir = type; heir is not null && heir != declaringType; heir = heir.BaseType)
        {
            heirs.Push(heir);
        }

        return heirs;
    }

    /// <summary>Asks for methods, since a proxy that is made at run time may declare no property for them.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MayBeTrimmed)]
    private MethodInfo[] AccessorsIn(Type heir) =>
        Array.FindAll(heir.GetMethods(Declared), method =>
            method.IsVirtual && (method.Name == $"get_{Name}" || method.Name == $"set_{Name}")
        );

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MayBeTrimmed)]
    private Slot<T>? FieldIn(Type heir) =>
        heir.GetField($"<{Name}>k__BackingField", Declared) is { } field
            ? (Slot<T>)Field.Backing<T>(Name, field, IsWritable, TupleNames).Slot
            : null;
}
