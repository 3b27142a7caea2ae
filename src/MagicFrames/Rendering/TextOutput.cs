using System.Globalization;
using System.Text;

namespace MagicFrames.Rendering;

/// <summary>
/// One line of output with a size limit. Everything written is escaped, so nothing can break or disguise the line.
/// </summary>
internal sealed class TextOutput(int limit)
{
    public const string More = "...";

    private readonly StringBuilder text = new();

    public int Length => text.Length;

    public bool IsFull => text.Length > limit;

    public static string Escape(string value) => new TextOutput(int.MaxValue).Write(value).ToString();

    public TextOutput Write(ReadOnlySpan<char> value) => Write(value, quote: null);

    public TextOutput Write(long number) => Write(number.ToString(CultureInfo.InvariantCulture));

    public TextOutput WriteQuoted(ReadOnlySpan<char> value, char quote) =>
        Write([quote]).Write(value, quote).Write([quote]);

    public override string ToString() => TextFrom(0);

    /// <summary>What was written since the length was <paramref name="start"/>, cut at the limit.</summary>
    public string TextFrom(int start)
    {
        if (!IsFull)
        {
            return text.ToString(start, text.Length - start);
        }

        var end = limit - More.Length;
        if (char.IsHighSurrogate(text[end - 1]))
        {
            end--;
        }

        return start < end ? text.ToString(start, end - start) + More : More;
    }

    private TextOutput Write(ReadOnlySpan<char> value, char? quote)
    {
        while (!value.IsEmpty && !IsFull)
        {
            var isWhole =
                Rune.DecodeFromUtf16(value, out var rune, out var length) == System.Buffers.OperationStatus.Done;
            if (quote is not null && (value[0] == quote || value[0] == '\\'))
            {
                text.Append('\\').Append(value[0]);
            }
            else if (isWhole && IsVisible(rune))
            {
                text.Append(value[..length]);
            }
            else
            {
                text.Append(EscapeOf(isWhole ? rune.Value : value[0]));
            }

            value = value[length..];
        }

        return this;
    }

    // Format characters include the bidirectional overrides and the zero-width ones.
    private static bool IsVisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );

    private static string EscapeOf(int character) =>
        character switch
        {
            '\0' => @"\0",
            '\t' => @"\t",
            '\n' => @"\n",
            '\r' => @"\r",
            <= char.MaxValue => @"\u" + character.ToString("x4", CultureInfo.InvariantCulture),
            _ => @"\U" + character.ToString("x8", CultureInfo.InvariantCulture),
        };
}
