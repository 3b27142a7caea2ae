using System.Collections.ObjectModel;

namespace MagicFrames.Logging;

/// <summary>
/// An entry's values with the frames among them. Its text is still made by the entry's own state and formatter, and
/// only when a provider asks for it.
/// </summary>
/// <remarks>
/// It must not be generic in the entry's state: <c>Log&lt;T&gt;</c> would call <c>Log&lt;State&lt;T&gt;&gt;</c> without
/// end, which Native AOT cannot compile. Its name matters too. Where an entry has no template, Serilog names the text
/// after this class, and <c>State</c> is what it calls that text for most states.
/// </remarks>
internal sealed class State(
    IList<KeyValuePair<string, object?>> values,
    object? original,
    Func<Exception?, string> format
) : ReadOnlyCollection<KeyValuePair<string, object?>>(values)
{
    public static State Of<TState>(
        IList<KeyValuePair<string, object?>> values,
        TState original,
        Func<TState, Exception?, string> formatter
    ) => new(values, original, exception => formatter(original, exception));

    public string Format(Exception? exception) => format(exception);

    public override string? ToString() => original?.ToString();
}
