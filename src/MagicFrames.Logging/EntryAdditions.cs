using System.Globalization;
using MagicFrames.Telemetry;

namespace MagicFrames.Logging;

/// <summary>What one log entry gains: values for its state and, if that was asked for, text for its message.</summary>
internal sealed class EntryAdditions
{
    private const string TemplateKey = "{OriginalFormat}";
    private const string TextKey = "FramesText";

    private readonly List<KeyValuePair<string, object?>> attributes;
    private readonly string? text;

    private EntryAdditions(List<KeyValuePair<string, object?>> attributes, string? text)
    {
        this.attributes = attributes;
        this.text = text;
    }

    /// <summary>Null when there is nothing to add.</summary>
    /// <param name="exception">The entry's exception.</param>
    /// <param name="own">The values that the entry has already.</param>
    /// <param name="options">The limits.</param>
    public static EntryAdditions? For(
        Exception exception,
        List<KeyValuePair<string, object?>> own,
        FrameLogOptions options
    )
    {
        if (FrameAttributes.AreAmong(own))
        {
            return null;
        }

        var room = options.MaxAttributes - own.Count - (options.AppendToMessage ? 1 : 0);
        var attributes = FrameAttributes.Of(exception, options.MaxFrames, room);
        if (attributes.Count == 0)
        {
            return null;
        }

        var text = options.AppendToMessage ? string.Join(Environment.NewLine, attributes.Select(LineOf)) : null;
        return new EntryAdditions(attributes, text);
    }

    public string AddTo(string message) => text is null ? message : message + Environment.NewLine + text;

    /// <summary>
    /// The entry's values and ours. All of its own keep their places, but a template that is last stays last.
    /// </summary>
    public List<KeyValuePair<string, object?>> AddTo(IEnumerable<KeyValuePair<string, object?>> own)
    {
        List<KeyValuePair<string, object?>> values = [.. own];
        List<KeyValuePair<string, object?>> added = [.. attributes];
        var templateIndex = values.FindLastIndex(value => value.Key == TemplateKey);

        // Serilog and OpenTelemetry make the message from the template, and never call the formatter. The text is a
        // value in it, so that the entries of one call still share one template.
        if (text is not null && templateIndex >= 0 && values[templateIndex].Value is string template)
        {
            values[templateIndex] = new(TemplateKey, $"{template}{Environment.NewLine}{{{TextKey}:l}}");
            added.Insert(0, new(TextKey, text));
        }

        // Some providers look for the template in the last place only.
        var isTemplateLast = templateIndex >= 0 && templateIndex == values.Count - 1;
        values.InsertRange(isTemplateLast ? templateIndex : values.Count, added);
        return values;
    }

    private static string LineOf(KeyValuePair<string, object?> attribute) =>
        string.Create(CultureInfo.InvariantCulture, $"{attribute.Key} = {attribute.Value}");
}
