using System.Text;

namespace MagicFrames.Rendering;

/// <summary>Adds the places of the secrets in a text to a list.</summary>
internal delegate void SecretFinder(ReadOnlySpan<char> text, List<(int Start, int End)> secrets);

/// <summary>
/// Redacts secrets inside text: <c>Password=...;</c>, <c>?token=...</c>, <c>"secret": ...</c> and <c>://user:...@</c>.
/// </summary>
internal static class SecretText
{
    public const string Mask = "[redacted]";

    /// <summary>How far past the shown part to look, since the sign that it is a secret may come after it.</summary>
    public const int LookAhead = 1024;

    private const string Bearer = "Bearer ";

    public static string Redact(string text, RenderOptions options) => Redact(text, text.Length, isCut: false, options);

    /// <summary>Redacts only what one finder finds.</summary>
    public static string Redact(string text, SecretFinder find)
    {
        List<(int Start, int End)> secrets = [];
        find(text, secrets);
        return Cover(text, text.Length, secrets);
    }

    /// <summary>
    /// The first <paramref name="shown"/> characters, redacted. <paramref name="isCut"/> says that the text goes on
    /// unseen.
    /// </summary>
    public static string Redact(ReadOnlySpan<char> text, int shown, bool isCut, RenderOptions options) =>
        Cover(text, shown, FindAll(text, isCut, options));

    public static List<(int Start, int End)> FindAll(ReadOnlySpan<char> text, bool isCut, RenderOptions options)
    {
        List<(int Start, int End)> secrets = [];
        SecretSettings.Find(text, options.SecretNames, secrets);
        UrlPasswords.Find(text, isCut, secrets);
        if (text.StartsWith(Bearer))
        {
            secrets.Add((Bearer.Length, text.Length));
        }

        foreach (var find in options.SecretFinders)
        {
            find(text, secrets);
        }

        return secrets;
    }

    private static string Cover(ReadOnlySpan<char> text, int shown, List<(int Start, int End)> secrets)
    {
        var result = new StringBuilder();
        var done = 0;
        secrets.Sort(static (first, second) => first.Start.CompareTo(second.Start));
        foreach (var (start, end) in secrets)
        {
            if (start >= shown || start >= end)
            {
                continue;
            }

            var overlapsTheLast = start < done;
            if (!overlapsTheLast)
            {
                result.Append(text[done..start]).Append(Mask);
            }

            done = Math.Max(done, end);
        }

        return result.Append(text[Math.Min(done, shown)..shown]).ToString();
    }
}
