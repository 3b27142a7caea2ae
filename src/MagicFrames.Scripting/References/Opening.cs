namespace MagicFrames.Scripting.References;

/// <summary>What evaluated code may use of an assembly, beyond what is public.</summary>
[Flags]
internal enum Opening
{
    None = 0,

    /// <summary>Every type, so that a variable's type can be written whatever it is.</summary>
    Types = 1,
    Protected = 2,
    Internal = 4,
    Private = 8,
    All = Types | Protected | Internal | Private,
}
