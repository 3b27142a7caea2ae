namespace MagicFrames.Reporting;

/// <summary>One captured frame as every report shows it. All its text is escaped and redacted.</summary>
/// <param name="Frame">The frame, for its site. Its values are the real objects, which must not be shown.</param>
/// <param name="Title">The method, as in <c>Shop.Label</c> or <c>lambda in Program.Main</c>.</param>
/// <param name="Values">The values as they were at the throw, most useful first. No two have one name.</param>
internal sealed record ReportedFrame(Frame Frame, string Title, IReadOnlyList<ReportedValue> Values)
{
    public bool IsLambda { get; init; }

    /// <summary>The statement that was running, on one line; null when the assembly does not have its text.</summary>
    public string? Statement { get; init; }

    /// <summary>The part of <see cref="Statement"/> that failed, where that is known.</summary>
    public Range? FailingPart { get; init; }

    /// <summary>A sentence on what this frame lacks and why; null when it lacks nothing.</summary>
    public string? Note { get; init; }

    /// <summary>Gives the statement with the lines round it, from the disk if the file is there.</summary>
    public Func<IReadOnlyList<SourceLine>> ReadSource { get; init; } = () => [];
}
