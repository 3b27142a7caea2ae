using System.Runtime.InteropServices;

namespace MagicFrames.EverydayValues;

/// <summary>One token in the index that a <c>JsonDocument</c> keeps of its text.</summary>
/// <param name="Start">Where the token starts in the text; for a string, after its quote.</param>
/// <param name="LengthAndFlag">Its length in bytes, or its number of children. The top bit is a flag.</param>
/// <param name="KindAndRows">Its kind in the top four bits. In the rest, how many rows later it is closed.</param>
internal readonly record struct JsonRow(int Start, int LengthAndFlag, int KindAndRows)
{
    public const int Size = 12;

    public JsonKind Kind => (JsonKind)((uint)KindAndRows >> 28);

    public int Length => LengthAndFlag & int.MaxValue;

    /// <summary>How many bytes of the index the value takes, with all that is in it.</summary>
    public int Extent => Kind is JsonKind.Object or JsonKind.Array ? ((KindAndRows & 0x0FFFFFFF) + 1) * Size : Size;

    public static JsonRow At(byte[] index, int offset) => MemoryMarshal.Read<JsonRow>(index.AsSpan(offset));

    /// <summary>Whether the text has such a token here. If not, the index has another layout.</summary>
    public bool Matches(ReadOnlySpan<byte> text)
    {
        var first = Kind is JsonKind.String or JsonKind.Name ? Start - 1 : Start;
        if (first < 0 || first >= text.Length)
        {
            return false;
        }

        return (Kind, (char)text[first])
            is
                (JsonKind.Object, '{')
                or
                (JsonKind.EndOfObject, '}')
                or
                (JsonKind.Array, '[')
                or
                (JsonKind.EndOfArray, ']')
                or
                (JsonKind.String or JsonKind.Name, '"')
                or
                (JsonKind.Number, '-' or (>= '0' and <= '9'))
                or
                (JsonKind.True, 't')
                or
                (JsonKind.False, 'f')
                or
                (JsonKind.Null, 'n');
    }
}

/// <summary>The values of the public <c>JsonTokenType</c>.</summary>
internal enum JsonKind
{
    Object = 1,
    EndOfObject = 2,
    Array = 3,
    EndOfArray = 4,
    Name = 5,
    String = 7,
    Number = 8,
    True = 9,
    False = 10,
    Null = 11,
}
