using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>Decodes the start of a JSON string or number from its UTF-8 bytes.</summary>
internal static class JsonText
{
    /// <summary>The longest form of one character is an escape such as <c>\u00e9</c>.</summary>
    private const int MostBytesPerCharacter = 6;

    /// <summary>Whether the bytes are kept by a memory manager, which may be the user's code.</summary>
    public static bool IsManaged(ReadOnlyMemory<byte> bytes) =>
        MemoryMarshal.TryGetMemoryManager<byte, MemoryManager<byte>>(bytes, out _);

    /// <summary>A string, or the view of the start of one that is too long.</summary>
    public static object String(ReadOnlySpan<byte> bytes, bool isEscaped, ReadLimits limits)
    {
        var most = (int)Math.Min(bytes.Length, ((long)limits.Characters + 1) * MostBytesPerCharacter);
        var decoded = Encoding.UTF8.GetString(bytes[..most]);
        var text = isEscaped ? Unescape(decoded) : decoded;
        if (most == bytes.Length)
        {
            return Views.Text(text, limits);
        }

        // To count the characters would take a pass over them all.
        return new ValueView { Text = text[..Math.Min(text.Length, limits.Characters)], HasMore = true };
    }

    /// <summary>The number as it is written.</summary>
    public static ValueView Number(ReadOnlySpan<byte> bytes, ReadLimits limits) =>
        bytes.Length <= Math.Max(limits.Digits, 64)
            ? Views.Note(Encoding.UTF8.GetString(bytes))
            : Views.Note(string.Create(CultureInfo.InvariantCulture, $"(a number of {bytes.Length} characters)"));

    private static string Unescape(ReadOnlySpan<char> text)
    {
        var result = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            var length = text switch
            {
                ['\\', 'u', ..] => 6,
                ['\\', ..] => 2,
                _ => 1,
            };
            if (length > text.Length)
            {
                // The text was cut in the middle of an escape.
                break;
            }

            result.Append(CharacterOf(text[..length]));
            text = text[length..];
        }

        return result.ToString();
    }

    private static char CharacterOf(ReadOnlySpan<char> written) =>
        written switch
        {
            ['\\', 'u', .. var digits] => (char)int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture),
            @"\b" => '\b',
            @"\f" => '\f',
            @"\n" => '\n',
            @"\r" => '\r',
            @"\t" => '\t',
            _ => written[^1],
        };
}
