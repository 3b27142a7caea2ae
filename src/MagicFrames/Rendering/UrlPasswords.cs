using System.Buffers;

namespace MagicFrames.Rendering;

/// <summary>Finds the password in <c>scheme://user:password@host</c>.</summary>
internal static class UrlPasswords
{
    private const string SchemeEnd = "://";
    private const int MostPortDigits = 5;

    private static readonly SearchValues<char> UrlEnds = SearchValues.Create(" \t\r\n\"");

    /// <summary>Adds the passwords' places. <paramref name="isCut"/> says that the text goes on unseen.</summary>
    public static void Find(ReadOnlySpan<char> text, bool isCut, List<(int Start, int End)> secrets)
    {
        var start = 0;
        var end = 0;
        while (text[start..].IndexOf(SchemeEnd) is >= 0 and var offset)
        {
            start += offset + SchemeEnd.Length;
            if (start > end)
            {
                var length = text[start..].IndexOfAny(UrlEnds);
                end = length < 0 ? text.Length : start + length;
            }

            var url = text[start..end];
            var colon = url.IndexOfAny(':', '/', '[');
            if (colon < 0 || url[colon] != ':' || IsPortAndPath(url[(colon + 1)..]))
            {
                continue;
            }

            var password = start + colon + 1;
            secrets.Add((password, password + PasswordLength(text[password..end], isCut && end == text.Length)));
        }
    }

    /// <summary>Negative when the URL has no password after all.</summary>
    private static int PasswordLength(ReadOnlySpan<char> rest, bool goesOnUnseen)
    {
        // People leave '@' and '/' unescaped in passwords, so the password runs to the last '@' of this URL.
        var nextUrl = rest.IndexOf(SchemeEnd);
        if (nextUrl >= 0)
        {
            return rest[..nextUrl].LastIndexOf('@');
        }

        var firstAt = rest.IndexOf('@');
        var hasReachedPath = firstAt >= 0 && rest[firstAt..].Contains('/');
        return goesOnUnseen && !hasReachedPath ? rest.Length : rest.LastIndexOf('@');
    }

    private static bool IsPortAndPath(ReadOnlySpan<char> text)
    {
        var digits = text.IndexOfAnyExceptInRange('0', '9');
        return digits is > 0 and <= MostPortDigits && text[digits] is '/' or '?';
    }
}
