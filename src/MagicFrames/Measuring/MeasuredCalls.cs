namespace MagicFrames;

/// <summary>The totals of one <see cref="MeasuredAttribute">[Measured]</see> function.</summary>
/// <param name="Function">Its full name.</param>
/// <param name="Count">How many calls have returned or thrown.</param>
/// <param name="Total">Their time, added up.</param>
/// <param name="Longest">The time of the longest.</param>
public readonly record struct MeasuredCalls(string Function, long Count, TimeSpan Total, TimeSpan Longest);
