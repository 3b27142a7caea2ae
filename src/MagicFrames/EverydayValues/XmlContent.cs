namespace MagicFrames.EverydayValues;

/// <summary>Stands for the attributes and children of an element whose name has been written already.</summary>
internal sealed class XmlContent(object element)
{
    public object Element => element;
}
