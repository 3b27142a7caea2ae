namespace MagicFrames.Rewriter.Planning;

/// <summary>How the functions that were to capture their locals fared.</summary>
internal sealed class CaptureCoverage
{
    /// <summary>Every exception that passes through is noted.</summary>
    public int Whole { get; set; }

    /// <summary>An iterator with an expression that no filter could be put round.</summary>
    public int Partial { get; set; }

    /// <summary>Nothing in it can throw, so it needs no code.</summary>
    public int CannotThrow { get; set; }

    public int LeftAlone { get; set; }
}
