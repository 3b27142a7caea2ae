namespace MagicFrames.CompilerServices;

public sealed partial class Site
{
    /// <summary>The frameless call of the first function that was called here, which is usually the only one.</summary>
    internal FramelessCall? UsualCall { get; set; }

    internal bool HasTriedUsualCall { get; set; }
}
