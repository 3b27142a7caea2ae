using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>What a <see cref="NarratedAttribute">[Narrated]</see> function calls.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Narration
{
    /// <summary>Writes one line of a comment. Always true, so that it can stand in an expression.</summary>
    public static bool Say(string comment)
    {
        Inspect.WriteLine(comment);
        return true;
    }
}
