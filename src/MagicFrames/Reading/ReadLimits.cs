namespace MagicFrames.Reading;

/// <summary>How much of one value goes into a <see cref="ValueView"/>.</summary>
/// <param name="Items">Of a collection.</param>
/// <param name="Characters">Of a text, with those that are only searched for secrets.</param>
/// <param name="Digits">Of a number of any size.</param>
internal readonly record struct ReadLimits(int Items, int Characters, int Digits);
