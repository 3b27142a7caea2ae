namespace MagicFrames.Testing.Asserting;

/// <summary>One <c>expression = value</c> line of a failed assertion, escaped and redacted.</summary>
internal sealed record ShownPart(string Expression, string Value)
{
    public override string ToString() => $"{Expression} = {Value}";
}
