namespace MagicFrames.Telemetry;

/// <summary>
/// An exception's frames as flat keys with plain values, such as <c>Frames.0.Variables.total</c>. That is the one shape
/// that every log provider and trace exporter keeps.
/// </summary>
internal static class FrameAttributes
{
    /// <summary>OTLP keeps 128 attributes and drops the last ones. This leaves room for scopes and enrichers.</summary>
    public const int DefaultMaxAttributes = 96;

    private const string CauseKey = "Frames.Cause";
    private const string OmittedKey = "Frames.Omitted";

    /// <summary>Whether an entry has its frames already, as one that passes through two of our loggers has.</summary>
    public static bool AreAmong(IEnumerable<KeyValuePair<string, object?>> attributes) =>
        attributes.Any(attribute => attribute.Key is "Frames.0.Method" or OmittedKey);

    /// <summary>
    /// Empty when no frames were captured. It never throws: recording a failure must not cause another.
    /// </summary>
    /// <param name="exception">The exception being recorded.</param>
    /// <param name="maxFrames">The most frames to give.</param>
    /// <param name="room">The most attributes to give. With no room, one still says that frames were left out.</param>
    public static List<KeyValuePair<string, object?>> Of(Exception exception, int maxFrames, int room)
    {
        try
        {
            var logged = LoggedFrames.Of(exception, maxFrames);
            var attributes = Fit(logged, room, out var shown);
            if (shown == logged.Total)
            {
                return attributes;
            }

            // Saying what was left out takes an attribute too.
            attributes = Fit(logged, room - 1, out shown);
            attributes.Add(new(OmittedKey, logged.Total - shown));
            return attributes;
        }
        catch (Exception failure)
        {
            return [new("Frames.Error", $"The frames could not be read: {failure.GetType()}")];
        }
    }

    /// <summary>The cause, and then as many frames as there is room for. The last may lack some variables.</summary>
    private static List<KeyValuePair<string, object?>> Fit(LoggedFrames logged, int room, out int shown)
    {
        List<KeyValuePair<string, object?>> attributes = [];
        if (logged.Cause is { } cause && room > 0)
        {
            attributes.Add(new(CauseKey, cause));
        }

        for (shown = 0; shown < logged.Frames.Count; shown++)
        {
            var ofFrame = OfFrame(logged.Frames[shown], shown, room - attributes.Count);
            if (ofFrame.Count == 0)
            {
                break;
            }

            attributes.AddRange(ofFrame);
        }

        return attributes;
    }

    /// <summary>Empty when there is no room for the frame's place and at least one of its variables.</summary>
    private static List<KeyValuePair<string, object?>> OfFrame(LoggedFrame frame, int index, int room)
    {
        // The first frame's cause already leads the entry.
        var attributes = (index == 0 ? frame with { Cause = null } : frame).Facts();
        var values = frame.Report.Values;
        var roomForValues = room - attributes.Count;
        var isCut = values.Count > roomForValues;
        var count = isCut ? roomForValues - 1 : values.Count;
        if (isCut && count < 1)
        {
            return [];
        }

        foreach (var value in values.Take(count))
        {
            attributes.Add(new($"Variables.{value.Name}", value.Text));
        }

        if (isCut)
        {
            attributes.Add(new("OmittedVariables", values.Count - count));
        }

        return attributes.ConvertAll(attribute =>
            KeyValuePair.Create($"Frames.{index}.{attribute.Key}", attribute.Value)
        );
    }
}
