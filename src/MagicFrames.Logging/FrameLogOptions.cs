using MagicFrames.Telemetry;

namespace MagicFrames;

/// <summary>How much of an exception's frames a log entry gets, and where.</summary>
public sealed class FrameLogOptions
{
    /// <summary>The most frames for one entry, nearest the cause first. The default is 20.</summary>
    public int MaxFrames
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = LoggedFrames.DefaultMaxFrames;

    /// <summary>
    /// The most values in an entry's state, counting its own, which are never dropped. The default is 96, which leaves
    /// room for scopes within the 128 that OpenTelemetry's protocol keeps.
    /// </summary>
    public int MaxAttributes
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = FrameAttributes.DefaultMaxAttributes;

    /// <summary>
    /// Also adds the frames to the message, for providers that print no state, such as the simple console.
    /// </summary>
    public bool AppendToMessage { get; set; }
}
