namespace MagicFrames.Testing.Asserting;

/// <summary>An assertion that failed. That need not fail its test, which may catch the exception.</summary>
/// <param name="Description">Where it is written.</param>
/// <param name="Parts">Those that were evaluated, in order.</param>
/// <param name="Exception">What it threw; null if its library only collected the failure.</param>
/// <param name="FirstInside">From this number up to its own, the failures happened while it ran.</param>
internal sealed record FailedAssertion(
    AssertionDescription Description,
    IReadOnlyList<KeptPart> Parts,
    Exception? Exception,
    int FirstInside
)
{
    /// <summary>Its place among the failures of its test.</summary>
    public int Number { get; init; }

    /// <summary>Whether the other failed while this one ran, as in a lambda of <c>Assert.All</c>.</summary>
    public bool Encloses(FailedAssertion other) => FirstInside <= other.Number && other.Number < Number;
}
