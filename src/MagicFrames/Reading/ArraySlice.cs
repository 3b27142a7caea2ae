using System.Collections;

namespace MagicFrames.Reading;

/// <summary>Some consecutive items of an array whose element type is known only at run time.</summary>
internal sealed class ArraySlice(Array array, int start, int length) : IEnumerable
{
    public int Length => length;

    public IEnumerator GetEnumerator()
    {
        for (var i = 0; i < length; i++)
        {
            yield return array.GetValue(start + i);
        }
    }
}
