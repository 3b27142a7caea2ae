using System.Globalization;
using MagicFrames.Basics;

namespace MagicFrames.Rendering;

/// <summary>The forms of numbers that depend on where they are kept.</summary>
internal static class Numbers
{
    public static string Hexadecimal(byte value) => "0x" + value.ToString("X2", CultureInfo.InvariantCulture);

    /// <summary>
    /// Gives a boxed number that would read as an <c>int</c> its suffix or cast, since its type is what a failed cast
    /// or comparison is about.
    /// </summary>
    /// <param name="text">The number's plain text.</param>
    /// <param name="value">Any scalar.</param>
    /// <param name="declared">The type of what holds it; null for a value that was simply passed to be shown.</param>
    public static string WithType(string text, object value, Type? declared)
    {
        var looksLikeInt = !text.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9');
        if (!looksLikeInt || declared is { IsValueType: true })
        {
            return text;
        }

        return value switch
        {
            long => text + "L",
            uint => text + "U",
            ulong => text + "UL",
            byte or sbyte or short or ushort or nint or nuint => $"({TypeNames.OfValue(value)}){text}",
            double when declared is not null => text + ".0",
            float when declared is not null => text + "f",
            decimal when declared is not null => text + "m",
            _ => text,
        };
    }
}
