namespace MagicFrames.Explaining;

/// <summary>Why a statement threw. The facts are fixed at the throw, and put into words when somebody asks.</summary>
internal sealed class Cause(IReadOnlyList<Range> parts, Func<string> word)
{
    /// <summary>Where the statement's text has the part that failed, or each of the parts that may have.</summary>
    public IReadOnlyList<Range> Parts => parts;

    /// <summary>The explanation, with its secrets redacted.</summary>
    public string Text => word();
}
