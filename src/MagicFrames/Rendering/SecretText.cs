using System.Buffers;
using System.Text;

namespace MagicFrames.Rendering;

/// <summary>Adds the places of the secrets in a text to a list.</summary>
internal delegate void SecretFinder(ReadOnlySpan<char> text, List<(int Start, int End)> secrets);

/// <summary>Redacts secrets inside text: <c>Password=...;</c>, <c>?token=...</c>, <c>"secret": ...</c> and <c>://user:...@</c>.</summary>
internal static class SecretText
{
    public const string Mask = "[redacted]";

    /// <summary>How far past the shown part to look, since what marks a secret may come after it.</summary>
    public const int LookAhead = 1024;

    private const string Bearer = "Bearer ";
    private const int LongestKey = 64;

    private static readonly SearchValues<char> UrlEnds = SearchValues.Create(" \t\r\n\"");

    public static string Redact(string text, RenderOptions options) => Redact(text, text.Length, isCut: false, options);

    /// <summary>The first <paramref name="shown"/> characters, redacted. <paramref name="isCut"/> says that the text goes on unseen.</summary>
    public static string Redact(ReadOnlySpan<char> text, int shown, bool isCut, RenderOptions options)
    {
        List<(int Start, int End)> secrets = [];
        FindSettings(text, options.SecretNames, secrets);
        FindUrlPasswords(text, isCut, secrets);
        if (text.StartsWith(Bearer))
        {
            secrets.Add((Bearer.Length, text.Length));
        }

        foreach (var find in options.SecretFinders)
        {
            find(text, secrets);
        }

        secrets.Sort(static (first, second) => first.Start.CompareTo(second.Start));
        var result = new StringBuilder();
        var done = 0;
        foreach (var (start, end) in secrets)
        {
            if (start < shown && start < end)
            {
                if (start >= done)
                {
                    result.Append(text[done..start]).Append(Mask);
                }

                done = Math.Max(done, end);
            }
        }

        return result.Append(text[Math.Min(done, shown)..shown]).ToString();
    }

    private static void FindSettings(ReadOnlySpan<char> text, SecretNames names, List<(int Start, int End)> secrets)
    {
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] is not ('=' or ':'))
            {
                continue;
            }

            var before = text[..at].TrimEnd(' ');
            var isQuoted = before is [.., '"' or '\''];
            before = isQuoted ? before[..^1].TrimEnd('\\') : before;
            var key = KeyAtEnd(before, withSpaces: text[at] == '=');
            var lead = before[..^key.Length].TrimEnd(' ') is [.., var last] ? last : '\n';

            // A colon is common in prose ("unexpected token: x"), so it counts only after a quoted name, or one that starts a line or bracket.
            if ((text[at] == '=' || isQuoted || lead is '\n' or '(') && names.IsSecret(key))
            {
                var start = text.Length - text[(at + 1)..].TrimStart(' ').Length;
                var ends =
                    lead is '?' or '&' ? "&\r\n"
                    : text[at] == '=' ? ";\r\n"
                    : isQuoted ? ",}\r\n"
                    : "\r\n";
                var value = ValueAt(text, start, ends);
                secrets.Add(value);
                at = Math.Max(at, value.End - 1);
            }
        }
    }

    /// <summary>The name that ends the text. A connection string's may have spaces, as in <c>;Api Key</c>.</summary>
    private static ReadOnlySpan<char> KeyAtEnd(ReadOnlySpan<char> text, bool withSpaces)
    {
        var start = text.Length;
        while (
            start > 0
            && text.Length - start < LongestKey
            && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] is '_' or '-' or '.' or ' ')
        )
        {
            start--;
        }

        var key = text[start..];
        return withSpaces && (start == 0 || text[start - 1] == ';') && key.Trim(' ').Count(' ') < 3
            ? key
            : key[(key.LastIndexOf(' ') + 1)..];
    }

    private static (int Start, int End) ValueAt(ReadOnlySpan<char> text, int start, string ends)
    {
        if (text[start..] is not ['"' or '\'' or '{' or '[', ..])
        {
            return (start, text[start..].IndexOfAny(ends) is >= 0 and var length ? start + length : text.Length);
        }

        // Connection strings double the closing mark to escape it, and JSON puts a backslash before it.
        var close = text[start] switch
        {
            '{' => '}',
            '[' => ']',
            var quote => quote,
        };
        var end = start + 1;
        while (end < text.Length && (text[end] != close || (end + 1 < text.Length && text[end + 1] == close)))
        {
            end += text[end] == close || text[end] == '\\' ? 2 : 1;
        }

        if (end >= text.Length)
        {
            return (start, text.Length);
        }

        // A bracket may as well be the first character of a plain password.
        var rest = text[end..].IndexOfAny(ends);
        return text[start] == close ? (start + 1, end) : (start, rest < 0 ? text.Length : end + rest);
    }

    private static void FindUrlPasswords(ReadOnlySpan<char> text, bool isCut, List<(int Start, int End)> secrets)
    {
        var end = 0;
        for (var start = 0; text[start..].IndexOf("://") is >= 0 and var offset; )
        {
            start += offset + 3;
            if (start > end)
            {
                end = text[start..].IndexOfAny(UrlEnds) is >= 0 and var length ? start + length : text.Length;
            }

            var url = text[start..end];
            var colon = url.IndexOfAny(':', '/', '[');
            if (colon < 0 || url[colon] != ':' || IsPortAndPath(url[(colon + 1)..]))
            {
                continue;
            }

            // People leave '@' and '/' unescaped in passwords, so the password runs to the last '@' of this URL.
            var rest = url[(colon + 1)..];
            var next = rest.IndexOf("://");
            var isOpen =
                isCut
                && end == text.Length
                && next < 0
                && !(rest.IndexOf('@') is >= 0 and var first && rest[first..].Contains('/'));
            var passwordLength = isOpen ? rest.Length : (next < 0 ? rest : rest[..next]).LastIndexOf('@');
            secrets.Add((start + colon + 1, start + colon + 1 + passwordLength));
        }
    }

    private static bool IsPortAndPath(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is > 0 and <= 5 and var end && text[end] is '/' or '?';
}
