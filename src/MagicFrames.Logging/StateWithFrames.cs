using System.Collections.ObjectModel;

namespace MagicFrames.Logging;

/// <summary>
/// An entry's values with the frames among them. Its text is still made by the entry's own state and formatter, and
/// only when a provider asks for it.
/// </summary>
internal sealed class StateWithFrames<TState>(
    IList<KeyValuePair<string, object?>> values,
    TState original,
    Func<TState, Exception?, string> formatter
) : ReadOnlyCollection<KeyValuePair<string, object?>>(values)
{
    public string Format(Exception? exception) => formatter(original, exception);

    public override string? ToString() => original?.ToString();
}
