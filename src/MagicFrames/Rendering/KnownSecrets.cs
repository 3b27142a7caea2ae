using System.Text;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>
/// The values of the secrets in one report, so that they stay hidden where they go by a harmless name: a password that
/// was passed on as <c>text</c>, turned into bytes, or quoted in a message.
/// </summary>
internal sealed class KnownSecrets
{
    /// <summary>A shorter text is equal to others by chance.</summary>
    private const int Shortest = 3;

    /// <summary>A shorter text turns up inside others by chance.</summary>
    private const int ShortestInside = 6;

    /// <summary>Fewer letters than this, and nothing else, may be a word such as a cookie's name.</summary>
    private const int LongestWord = 15;

    /// <summary>A long secret is known by its start, since a limit may cut off its end.</summary>
    private const int LengthOfStart = 64;

    /// <summary>Few of a buffer's items are read, so less of a start has to do.</summary>
    private const int LengthOfStartInBuffer = 12;

    private const int Most = 200;

    // Bytes are kept as one character each.
    private readonly HashSet<string> secrets = [];
    private readonly HashSet<string> numbers = [];

    public void Add(string secret)
    {
        // A buffer that is still empty, or a row of stars, is no secret.
        if (secret.Length >= Shortest && secret.AsSpan().ContainsAnyExcept(secret[0]) && secrets.Count < Most)
        {
            secrets.Add(secret);
            secrets.Add(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(secret)));
        }
    }

    /// <summary>Adds a text, or a buffer of bytes or characters. Any other view is ignored.</summary>
    public void Add(ValueView view) => Add(view.Text ?? Spelling(view));

    /// <summary>Adds a number, which is hidden only where the source has it as a literal.</summary>
    public void AddNumber(string digits) => numbers.Add(digits);

    /// <summary>Whether the whole text is a secret.</summary>
    public bool Include(string text) => secrets.Contains(text) || numbers.Contains(text);

    /// <summary>Whether it is a buffer of bytes or characters that has a secret.</summary>
    public bool AreIn(ValueView view)
    {
        var spelling = secrets.Count == 0 ? "" : Spelling(view);
        return spelling.Length > 0
            && secrets.Any(secret =>
                secret.Length < ShortestInside
                    ? spelling == secret
                    : spelling.AsSpan().IndexOf(StartOf(secret, LengthOfStartInBuffer)) >= 0
            );
    }

    /// <inheritdoc cref="SecretFinder"/>
    public void Find(ReadOnlySpan<char> text, List<(int Start, int End)> found)
    {
        foreach (var secret in secrets)
        {
            var isWord = secret.Length <= LongestWord && secret.All(char.IsLetter);
            var countsAnywhere = secret.Length >= ShortestInside && !isWord;
            for (var at = 0; text[at..].IndexOf(StartOf(secret, LengthOfStart)) is >= 0 and var offset; at++)
            {
                at += offset;
                var end = Math.Min(text.Length, at + secret.Length);
                if (countsAnywhere || IsWholeOrQuoted(text, at, end))
                {
                    found.Add((at, end));
                }
            }
        }
    }

    private static ReadOnlySpan<char> StartOf(string secret, int length) =>
        secret.AsSpan(0, Math.Min(secret.Length, length));

    private static bool IsWholeOrQuoted(ReadOnlySpan<char> text, int start, int end) =>
        text[..start] is [] or [.., '"' or '\''] && text[end..] is [] or ['"' or '\'', ..];

    private static string Spelling(ValueView view)
    {
        var items = view.Items ?? [];
        var isBuffer = items.All(item => item.Value is byte or char);
        return isBuffer ? new string([.. items.Select(item => item.Value as char? ?? (char)(byte)item.Value!)]) : "";
    }
}
