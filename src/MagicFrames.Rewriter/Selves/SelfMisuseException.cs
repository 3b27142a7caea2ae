namespace MagicFrames.Rewriter.Selves;

/// <summary>Carries the reason for an MF0008 out of the code that found it.</summary>
internal sealed class SelfMisuseException(string reason, SyntaxNode? place = null) : Exception(reason)
{
    public SyntaxNode? Place => place;
}
