using MagicFrames.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>An exception at the filter that has just met it.</summary>
/// <param name="Exception">The exception.</param>
/// <param name="Capture">What the filter has noted.</param>
/// <param name="EarlierInTheRun">What the same run of its method has noted before, if anything.</param>
internal readonly record struct Arrival(Exception Exception, Capture Capture, Capture? EarlierInTheRun);
