namespace MagicFrames.EverydayValues;

/// <summary>Stands for an object or array inside a <c>JsonDocument</c>, which is read only if it is reached.</summary>
/// <param name="document">The document.</param>
/// <param name="offset">Where the value is in the document's index.</param>
internal sealed class JsonContent(object document, int offset)
{
    public object Document => document;

    public int Offset => offset;
}
