using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace MagicFrames.Reading;

/// <summary>Views of text that is not a string, and so has to be copied.</summary>
internal static class TextViews
{
    public static bool Covers(Type type) =>
        type == typeof(StringBuilder) || type == typeof(Memory<char>) || type == typeof(ReadOnlyMemory<char>);

    /// <summary>Null when a memory manager, which may be the user's, holds the characters.</summary>
    public static ValueView? Of(object value, int mostCharacters)
    {
        if (value is StringBuilder builder)
        {
            var length = builder.Length;
            return Of(builder.ToString(0, Math.Min(length, mostCharacters)), length);
        }

        var memory = value is Memory<char> writable ? writable : (ReadOnlyMemory<char>)value;
        if (MemoryMarshal.TryGetMemoryManager<char, MemoryManager<char>>(memory, out _))
        {
            return null;
        }

        var start = memory[..Math.Min(memory.Length, mostCharacters)];
        var isPartOfString = MemoryMarshal.TryGetString(memory, out _, out _, out _);
        return Of(start.ToString(), memory.Length) with { CannotChange = isPartOfString };
    }

    public static ValueView Of(string start, int length) =>
        new()
        {
            Text = start,
            HasMore = start.Length < length,
            Count = length,
        };
}
