using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.MagicCalls;

namespace MagicFrames.CompilerServices;

/// <summary>
/// The copy behind a wrapper's <c>ref</c> parameter that cannot be bound in place, such as one of a value in
/// <see cref="Hooks.State"/>. The wrapped hooks use the original, so it is stored before they run and loaded after.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Lent<T> : StrongBox<T>, IRefParameterCopy
{
    private readonly BoundCall call;
    private readonly int position;
    private T? lastSeen;

    internal Lent(BoundCall call, int position)
    {
        this.call = call;
        this.position = position;
        Load();
    }

    /// <summary>Writes the value to the original, if it has changed.</summary>
    public void Store()
    {
        call.Update(position, lastSeen, Value);
        lastSeen = Value;
    }

    void IRefParameterCopy.Load() => Load();

    private void Load()
    {
        Value = call.Read<T>(position);
        lastSeen = Value;
    }
}
