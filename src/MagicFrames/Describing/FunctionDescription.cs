namespace MagicFrames.Describing;

/// <summary>What the build has written down about a function that captures its locals.</summary>
/// <param name="member">The member or local function that it is, or for a lambda the one that it is in.</param>
internal sealed class FunctionDescription(string member)
{
    public string Member => member;

    public bool IsLambda { get; init; }

    /// <summary>
    /// The fields, properties and primary constructor parameters of <c>this</c> that it names. Null for an assembly
    /// whose build did not say.
    /// </summary>
    public IReadOnlyList<string>? FieldsUsed { get; init; }

    /// <summary>What a reader of its frame should know, such as why it has only parameters.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// The keys under which a statement can await it: its own, then those of the members that it overrides or
    /// implements. Null for an assembly whose build did not say.
    /// </summary>
    public string[]? Keys { get; init; }

    /// <summary>Whether its exceptions are put in a task.</summary>
    public bool MayBeAwaited => Keys is [_, ..];

    /// <summary>The places where it may throw, by the number that its code stores on reaching each.</summary>
    public List<PointDescription> Points { get; } = [];
}
