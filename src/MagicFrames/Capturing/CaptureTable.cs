using System.ComponentModel;
using MagicFrames.Describing;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>Describes the captured functions of one source file. Nothing reads it until one of them throws.</summary>
/// <param name="packed">The table, compressed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CaptureTable(string packed)
{
    private FileDescription? description;

    internal FileDescription Description => description ?? Read();

    /// <summary>Begins the <see cref="FilterNote"/> of a function that has reached a point. Always false.</summary>
    /// <param name="exception">What is passing through the function.</param>
    /// <param name="function">The function's number in the table.</param>
    /// <param name="point">The point's number in the function.</param>
    public bool At(Exception exception, int function, int point) =>
        FilterNote.Begin(Capture.Of(exception).At(Description.Functions[function].Points[point]));

    /// <summary>Points are compared by reference, so threads that read the table at once must agree on one.</summary>
    private FileDescription Read()
    {
        Interlocked.CompareExchange(ref description, new FileDescription(PackedText.Unpack(packed)), null);
        return description;
    }
}
