namespace MagicFrames.Describing;

/// <summary>
/// Finds the chains of members that a statement names. They are read from its text, which the assembly has anyway. They
/// only decide what a report shows first, so one too many, as from inside a string, does no harm.
/// </summary>
internal static class MentionedPaths
{
    public static IReadOnlyList<string> In(PointDescription point)
    {
        var text = WithoutNoise(point.Statement ?? "");
        var paths = new List<string>();
        for (var start = 0; start < text.Length; start++)
        {
            if (!StartsAName(text, start))
            {
                continue;
            }

            var root = text[start..EndOfName(text, start)];
            var path = text[start..EndOfPath(text, start)];
            if (path == "this" && text.AsSpan(start).StartsWith("this."))
            {
                // A call of its own method, which names no value.
                continue;
            }

            if (root == "this" || Array.Exists(point.Variables, variable => variable.Name == root))
            {
                paths.Add(path);
            }
            else if (point.Function.FieldsUsed?.Contains(root) == true)
            {
                paths.Add("this." + path);
            }
        }

        return [.. paths.Distinct()];
    }

    /// <summary>Drops what can stand inside a chain without changing which member it reaches.</summary>
    private static string WithoutNoise(string statement) =>
        string.Join(' ', statement.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
            .Replace(" ?.", ".", StringComparison.Ordinal)
            .Replace("?.", ".", StringComparison.Ordinal)
            .Replace("!.", ".", StringComparison.Ordinal)
            .Replace(" .", ".", StringComparison.Ordinal)
            .Replace("..", " ", StringComparison.Ordinal)
            .Replace("?[", "[", StringComparison.Ordinal)
            .Replace("![", "[", StringComparison.Ordinal)
            .Replace("@", "", StringComparison.Ordinal);

    private static bool IsInAName(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private static bool StartsAName(string text, int at) =>
        IsInAName(text[at]) && (at == 0 || !(IsInAName(text[at - 1]) || text[at - 1] == '.'));

    private static int EndOfName(string text, int start)
    {
        var end = start;
        while (end < text.Length && IsInAName(text[end]))
        {
            end++;
        }

        return end;
    }

    /// <summary>A path goes on through <c>.Name</c>, and through an index that is one name or number.</summary>
    private static int EndOfPath(string text, int start)
    {
        var end = EndOfName(text, start);
        while (end < text.Length && text[end] is '.' or '[')
        {
            var next = EndOfName(text, end + 1);
            var isIndex = text[end] == '[';
            var isMethod = !isIndex && (text.AsSpan(next).TrimStart() is ['(', ..] || text.AsSpan(next) is ['<', ..]);
            if (next == end + 1 || isMethod || (isIndex && !text.AsSpan(next).StartsWith(']')))
            {
                break;
            }

            end = isIndex ? next + 1 : next;
        }

        return end;
    }
}
