using MagicFrames.Capturing;
using MagicFrames.CompilerServices;

namespace MagicFrames.Reporting;

/// <summary>
/// Says which part of each frame's statement failed: in the innermost frame the cause, and in the others the call.
/// </summary>
internal sealed class FailingParts(Exception exception, IReadOnlyList<Capture> captures)
{
    /// <summary>For each frame, the index of its method among those of the trace. Reading a trace is slow.</summary>
    private int?[] PlacesInTrace => field ??= FindPlacesInTrace();

    /// <summary>Null where to point at one part would be a guess.</summary>
    public Range? Of(int frame)
    {
        if (frame == 0)
        {
            return CaptureLog.CauseOf(exception)?.Parts is [var only] ? only : null;
        }

        var callee = captures[frame - 1].Point.Function;
        if (callee.IsLambda || FailedCall.In(captures[frame].Point.Statement ?? "", callee.Member) is not { } call)
        {
            return null;
        }

        // With other code between the two, the names are alike only by chance.
        return PlacesInTrace[frame] is { } place && PlacesInTrace[frame - 1] == place - 1 ? call : null;
    }

    private int?[] FindPlacesInTrace()
    {
        TraceLine[] methods = [.. TraceLine.AllOf(exception).Where(line => line.IsMethod)];
        var isCut = captures.Count == CapturedFrames.Limit;
        return TraceAlignment.Match([.. captures.Select(capture => capture.Frame)], methods, isCut);
    }
}
