using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.Scripting.Scopes;

/// <summary>A variable of the frame or, with no slot, one that an earlier entry at the prompt declared.</summary>
internal sealed record ScopeVariable(string Name, Type Type, string? TupleNames, int Index, Slot? Slot)
{
    public bool IsWritable => Slot?.IsWritable ?? true;

    public bool IsMutableStruct =>
        Type is { IsValueType: true, IsPrimitive: false, IsEnum: false }
        && Nullable.GetUnderlyingType(Type) is null
        && !Type.IsDefined(typeof(IsReadOnlyAttribute), inherit: false);
}
