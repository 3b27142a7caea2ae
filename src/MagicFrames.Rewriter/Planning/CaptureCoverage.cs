namespace MagicFrames.Rewriter.Planning;

/// <summary>How the functions that were to capture their locals fared.</summary>
internal sealed class CaptureCoverage
{
    /// <summary>Every exception that passes through is noted, with all variables.</summary>
    public int Whole { get; private set; }

    /// <summary>An iterator with an expression that no filter could be put round.</summary>
    public int Partial { get; private set; }

    /// <summary><c>auto</c> chose to note only its line and its parameters.</summary>
    public int ParametersOnly { get; private set; }

    /// <summary><c>auto</c> chose to leave it as written.</summary>
    public int Exempt { get; set; }

    /// <summary>Nothing in it can throw, so it needs no code.</summary>
    public int CannotThrow { get; set; }

    /// <summary>It could not be instrumented.</summary>
    public int LeftAlone { get; set; }

    /// <summary>A line for each function that <c>auto</c> did not capture in full, with the reason.</summary>
    public List<string> Choices { get; } = [];

    public void Add(bool isWhole, bool onlyParameters)
    {
        if (onlyParameters)
        {
            ParametersOnly++;
        }
        else if (isWhole)
        {
            Whole++;
        }
        else
        {
            Partial++;
        }
    }
}
