using MagicFrames.Basics;

namespace MagicFrames.Rendering;

/// <summary>Decides from the words in a name whether its value is a secret.</summary>
internal sealed class SecretNames
{
    // A dictionary key can be of any size, and cost must not follow it.
    private const int LongestName = 1024;

    // Short words hide inside others ("sig" in "design"), so they must stand alone. Longer ones may end a run-together
    // name ("clientsecret", but not "secretary"), and the longest count anywhere ("passwordhash").
    private const int CountsAsEnding = 5;
    private const int CountsAnywhere = 8;

    private readonly string[] words;
    private readonly string[] harmless;

    private SecretNames(string[] words, string[] harmless)
    {
        this.words = words;
        this.harmless = harmless;
    }

    public static SecretNames Default { get; } =
        new(
            [
                "password",
                "passwd",
                "pwd",
                "passphrase",
                "passcode",
                "dbpass",
                "userpass",
                "secret",
                "token",
                "jwt",
                "bearer",
                "authorization",
                "credential",
                "cookie",
                "apikey",
                "accesskey",
                "accountkey",
                "privatekey",
                "signingkey",
                "encryptionkey",
                "masterkey",
                "sharedkey",
                "subscriptionkey",
                "sharedaccesssignature",
                "sig",
                "authkey",
                "authheader",
                "hmackey",
                "sshkey",
                "aeskey",
                "securitykey",
                "creds",
                "securitystamp",
            ],
            ["cancellationtoken"]
        );

    public SecretNames WithWords(ReadOnlySpan<string> added) => new([.. words, .. Normalize(added)], harmless);

    public SecretNames WithHarmless(ReadOnlySpan<string> added) => new(words, [.. harmless, .. Normalize(added)]);

    /// <summary>Null, a flag and a cancellation token are shown under any name, and help to find a fault.</summary>
    public static bool GivesNothingAway(object? value) =>
        value is null or bool or CancellationToken or CancellationTokenSource;

    public bool Hides(string? name, object? value) =>
        !GivesNothingAway(value) && (IsSecret(name) || (AreBytes(value) && IsBareKey(name)));

    /// <summary>
    /// Whether a name is just "key". That is mostly a dictionary's, so it takes more to make it a secret.
    /// </summary>
    public bool IsBareKey(string? name)
    {
        var bare = name?.TrimStart('_').ToLowerInvariant();
        return bare is "key" or "keybytes" && !harmless.Contains(bare);
    }

    public bool IsSecret(ReadOnlySpan<char> name)
    {
        if (name.Length > LongestName)
        {
            return IsSecret(name[..LongestName]) || IsSecret(name[^LongestName..]);
        }

        Span<char> letters = stackalloc char[name.Length];
        Span<bool> startsWord = stackalloc bool[name.Length + 1];
        letters = letters[..Split(name, letters, startsWord)];
        foreach (var allowed in harmless)
        {
            if (letters.SequenceEqual(allowed))
            {
                return false;
            }
        }

        foreach (var word in words)
        {
            if (Has(letters, startsWord, word))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AreBytes(object? value) =>
        value is byte[] or Memory<byte> or ReadOnlyMemory<byte> or CopiedSpan { Items: byte[] };

    private static bool Has(ReadOnlySpan<char> letters, ReadOnlySpan<bool> startsWord, string word)
    {
        for (var start = 0; letters[start..].IndexOf(word) is >= 0 and var offset; start++)
        {
            start += offset;
            var end = start + word.Length;
            var endsWord = startsWord[end] || (letters[end] == 's' && startsWord[end + 1]);
            var counts = word.Length switch
            {
                >= CountsAnywhere => true,
                >= CountsAsEnding => endsWord,
                _ => endsWord && startsWord[start],
            };
            if (counts)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Keeps the letters and digits in lower case, notes where words start and the last one ends, and gives the length.
    /// </summary>
    private static int Split(ReadOnlySpan<char> name, Span<char> letters, Span<bool> startsWord)
    {
        var length = 0;
        for (var i = 0; i < name.Length; i++)
        {
            if (char.IsLetterOrDigit(name[i]))
            {
                startsWord[length] = StartsWord(name, i);
                letters[length] = char.ToLowerInvariant(name[i]);
                length++;
            }
        }

        startsWord[length] = true;
        return length;
    }

    private static bool StartsWord(ReadOnlySpan<char> name, int at)
    {
        if (at == 0 || !char.IsLetterOrDigit(name[at - 1]) || char.IsDigit(name[at - 1]) != char.IsDigit(name[at]))
        {
            return true;
        }

        // The K of "apiKey", and of "APIKey".
        var isBeforeLowerCase = at + 1 < name.Length && char.IsLower(name[at + 1]);
        return char.IsUpper(name[at]) && (!char.IsUpper(name[at - 1]) || isBeforeLowerCase);
    }

    private static string[] Normalize(ReadOnlySpan<string> names)
    {
        List<string> normalized = [];
        foreach (var name in names)
        {
            var letters = string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToLowerInvariant();
            if (letters.Length == 0)
            {
                var message = $"'{name}' has no letter or digit, so it cannot be matched against names.";
                throw new ArgumentException(message, nameof(names));
            }

            normalized.Add(letters);
        }

        return [.. normalized];
    }
}
