using System.Runtime.CompilerServices;

namespace MagicFrames.Capturing;

/// <summary>A variable's slot in its function's description, its declared type and its value.</summary>
internal readonly record struct NotedValue(int Slot, Type Type, object? Value);

/// <summary>
/// What the filters of one run have noted. The first few are held in place, which spares most frames an array.
/// </summary>
internal struct NotedValues
{
    private const int HeldInPlace = 3;

    private InlineArray3<NotedValue> first;
    private NotedValue[]? rest;
    private int count;

    /// <param name="value">What to keep.</param>
    /// <param name="expected">How many there will be in all; 0 if that is not known.</param>
    public void Add(NotedValue value, int expected)
    {
        if (count < HeldInPlace)
        {
            first[count++] = value;
            return;
        }

        var index = count - HeldInPlace;
        if (rest is null || index == rest.Length)
        {
            Array.Resize(ref rest, Math.Max(expected - HeldInPlace, (2 * index) + 1));
        }

        rest[index] = value;
        count++;
    }

    /// <summary>Null if no filter noted that slot.</summary>
    public readonly NotedValue? In(int slot)
    {
        for (var i = 0; i < count; i++)
        {
            var value = i < HeldInPlace ? first[i] : rest![i - HeldInPlace];
            if (value.Slot == slot)
            {
                return value;
            }
        }

        return null;
    }
}
