namespace MagicFrames.Rewriter.Asserting;

/// <summary>An expression inside an assertion, whose value is noted.</summary>
/// <param name="Operation">The expression, before any conversion.</param>
/// <param name="FirstInside">The parts from this index up to its own are the ones that it is made of.</param>
internal sealed record AssertionPart(IOperation Operation, int FirstInside)
{
    public ITypeSymbol Type => Operation.Type!;

    /// <summary>False for an object that is noted only to ask it whether <see cref="MemberRead"/> is secret.</summary>
    public bool IsShown { get; init; }

    /// <summary>The field or property that the assertion goes on to read from it, if any.</summary>
    public string? MemberRead { get; init; }

    /// <summary>Whether code that runs later in the assertion could change the object.</summary>
    public bool MayChangeLater { get; init; }
}
