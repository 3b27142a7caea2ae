namespace MagicFrames.Scripting.Prompting;

internal interface IEntryReader
{
    /// <summary>The next whole entry, of one line or several; null at the end of input.</summary>
    string? Read();
}
