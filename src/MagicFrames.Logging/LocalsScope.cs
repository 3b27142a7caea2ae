using System.Collections.ObjectModel;

namespace MagicFrames.Logging;

/// <summary>A frame's variables as text, in the shape that providers know as a structured scope.</summary>
internal sealed class LocalsScope(IList<KeyValuePair<string, object?>> values)
    : ReadOnlyCollection<KeyValuePair<string, object?>>(values)
{
    public override string ToString() => string.Join(", ", this.Select(value => $"{value.Key} = {value.Value}"));
}
