namespace MagicFrames.Rendering;

/// <summary>Finds values with secret names in connection strings, query strings, JSON and header lines.</summary>
internal static class SecretSettings
{
    private const int LongestKey = 64;
    private const int MostSpacesInKey = 2;

    public static void Find(ReadOnlySpan<char> text, SecretNames names, List<(int Start, int End)> secrets)
    {
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] is '=' or ':' && SecretAfter(text, at, names) is { } secret)
            {
                secrets.Add(secret);
                at = Math.Max(at, secret.End - 1);
            }
        }
    }

    /// <summary>The value that follows a <c>=</c> or <c>:</c>, if the name before it is a secret one.</summary>
    private static (int Start, int End)? SecretAfter(ReadOnlySpan<char> text, int separator, SecretNames names)
    {
        var isEquals = text[separator] == '=';
        var before = text[..separator].TrimEnd(' ');
        var isQuoted = before is [.., '"' or '\''];
        if (isQuoted)
        {
            before = before[..^1].TrimEnd('\\');
        }

        var key = KeyAtEnd(before, mayHaveSpaces: isEquals);
        var beforeKey = before[..^key.Length].TrimEnd(' ') is [.., var last] ? last : '\n';

        // A colon is common in prose ("unexpected token: x"), so it counts only after a name that is quoted, or that
        // starts a line or a bracket.
        var isSetting = isEquals || isQuoted || beforeKey is '\n' or '(';
        if (!isSetting || !names.IsSecret(key))
        {
            return null;
        }

        var terminators = (beforeKey, isEquals, isQuoted) switch
        {
            ('?' or '&', _, _) => "&\r\n",
            (_, true, _) => ";\r\n",
            (_, _, true) => ",}\r\n",
            _ => "\r\n",
        };
        var start = text.Length - text[(separator + 1)..].TrimStart(' ').Length;
        return ValueAt(text, start, terminators);
    }

    /// <summary>The name that ends the text. A connection string's may have spaces, as in <c>;Api Key</c>.</summary>
    private static ReadOnlySpan<char> KeyAtEnd(ReadOnlySpan<char> text, bool mayHaveSpaces)
    {
        var start = text.Length;
        while (start > 0 && text.Length - start < LongestKey && CanBeInKey(text[start - 1]))
        {
            start--;
        }

        var words = text[start..];
        var startsSetting = start == 0 || text[start - 1] == ';';
        var isOneKey = mayHaveSpaces && startsSetting && words.Trim(' ').Count(' ') <= MostSpacesInKey;
        return isOneKey ? words : words[(words.LastIndexOf(' ') + 1)..];
    }

    private static bool CanBeInKey(char character) =>
        char.IsLetterOrDigit(character) || character is '_' or '-' or '.' or ' ';

    private static (int Start, int End) ValueAt(ReadOnlySpan<char> text, int start, string terminators)
    {
        if (text[start..] is not ['"' or '\'' or '{' or '[', ..])
        {
            return (start, NextOf(terminators, text, start));
        }

        var end = ClosingIndex(text, start);
        if (end >= text.Length)
        {
            return (start, text.Length);
        }

        // A bracket may as well be the first character of a plain password, so it is hidden with all that follows.
        var isQuote = text[start] is '"' or '\'';
        return isQuote ? (start + 1, end) : (start, NextOf(terminators, text, end));
    }

    private static int ClosingIndex(ReadOnlySpan<char> text, int opening)
    {
        var closer = text[opening] switch
        {
            '{' => '}',
            '[' => ']',
            var quote => quote,
        };
        for (var at = opening + 1; at < text.Length; at++)
        {
            // Connection strings double the closing character to escape it, and JSON puts a backslash before it.
            var escapesNext = text[at] == '\\' || text[at..].StartsWith([closer, closer]);
            if (escapesNext)
            {
                at++;
            }
            else if (text[at] == closer)
            {
                return at;
            }
        }

        return text.Length;
    }

    private static int NextOf(string terminators, ReadOnlySpan<char> text, int from)
    {
        var offset = text[from..].IndexOfAny(terminators);
        return offset < 0 ? text.Length : from + offset;
    }
}
