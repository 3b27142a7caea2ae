using System.Collections.ObjectModel;

namespace MagicFrames.Logging;

/// <summary>Named values and a text, in the shape that providers know as structured state.</summary>
internal sealed class LogState(IList<KeyValuePair<string, object?>> values, Func<string> text)
    : ReadOnlyCollection<KeyValuePair<string, object?>>(values)
{
    public override string ToString() => text();
}
