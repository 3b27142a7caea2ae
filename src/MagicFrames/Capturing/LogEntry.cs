using MagicFrames.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>A capture, and how its exception stood when it was taken.</summary>
internal readonly record struct LogEntry(Capture Capture)
{
    /// <summary>How many frames the trace had.</summary>
    public int TraceLength { get; init; }

    /// <summary>Whether no <c>await</c> or the like had thrown the exception again yet.</summary>
    public bool IsOfTheFirstThrow { get; init; }

    public int Thread { get; init; }

    /// <inheritdoc cref="ThrowTrace.Request"/>
    public string? Request { get; init; }

    /// <summary>What was left on the exception to recognise it by, if that was known to be shared.</summary>
    public object? Stamp { get; init; }

    public static LogEntry Of(Capture capture, ThrowTrace now, object? stamp) =>
        new(capture)
        {
            TraceLength = now.Length,
            IsOfTheFirstThrow = now.RestoredLength == 0,
            Thread = now.Thread,
            Request = now.Request,
            Stamp = stamp,
        };

    public bool IsOfAnotherRequest(ThrowTrace now) =>
        Request is not null && now.Request is not null && Request != now.Request;
}
