using MagicFrames.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>A variable that the frame reaches where it is. The storage has only its location.</summary>
internal sealed class InPlaceSlot<T>(string name, NameKind kind, int offset) : Slot<T>(name, kind)
{
    public VariableLocation<T> LocationIn(Frame frame)
    {
        // The check follows the read: once the call has ended, the storage may have another call's location.
        var location = frame.Storage.At<VariableLocation<T>>(offset);
        frame.EnsureLive();
        return location;
    }

    public override T Read(Frame frame) => Reference(frame);

    public override void Write(Frame frame, T value) => Reference(frame) = value;

    public override ref T Reference(Frame frame) => ref LocationIn(frame).Variable;
}

/// <summary>Lets a location make its slot, whose type argument only it knows without reflection.</summary>
internal interface IVariableLocation
{
    Slot NewSlot(string name, NameKind kind, int storageOffset, string? tupleNames);
}
