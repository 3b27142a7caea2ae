namespace MagicFrames.Reading;

/// <summary>The part of an array of several dimensions whose first indices are these.</summary>
internal sealed record ArrayRow(Array Array, int[] Indices);
