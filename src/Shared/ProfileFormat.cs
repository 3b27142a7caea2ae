using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MagicFrames.Shared;

/// <summary>
/// The text of <c>magicframes.profile</c>, which a recording program writes and the build reads. After its first line
/// it has one function to a line, sorted, each with the percentage of a run that capture took in it.
/// </summary>
internal static class ProfileFormat
{
    public const int Version = 1;

    private const string HeaderStart = "# magicframes.profile version ";

    // A name, which ends with a parameter list and perhaps an ordinal, then the share, which may be left out.
    private const string EntryPattern =
        @"^(?<name>[\w@][^\p{Cc}\uFFFD%]*\)(?:#[0-9]+)?)(?:\s+(?<share>[0-9]{1,3}(?:\.[0-9]+)?)%)?$";

    public static string Write(IEnumerable<KeyValuePair<string, double>> shares)
    {
        var text = new StringBuilder();
        text.Append(HeaderStart).Append(Version).Append('\n');
        text.Append("# MagicFramesCaptureLocals=auto leaves these functions as written, since capture took this\n");
        text.Append("# share of a recorded run in each. Recording again adds to the list.\n");
        foreach (var entry in shares.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            var percent = entry.Value.ToString("0.00", CultureInfo.InvariantCulture);
            text.Append(entry.Key).Append(' ').Append(percent).Append("%\n");
        }

        return text.ToString();
    }

    /// <summary>Each function's share, in percent.</summary>
    /// <exception cref="DamagedProfileException">
    /// The text is not a whole profile of a version that is known.
    /// </exception>
    public static Dictionary<string, double> Read(string text)
    {
        var lines = Array.ConvertAll(Regex.Split(text.TrimStart('\uFEFF'), "\r\n|\r|\n"), line => line.Trim());
        var header = Math.Max(0, Array.FindIndex(lines, line => line.Length > 0));
        CheckHeader(lines[header], header + 1);
        var shares = new Dictionary<string, double>(StringComparer.Ordinal);
        for (var i = header + 1; i < lines.Length; i++)
        {
            if (lines[i] is "" or ['#', ..])
            {
                continue;
            }

            var entry = Regex.Match(lines[i], EntryPattern);
            if (!entry.Success)
            {
                throw new DamagedProfileException(i + 1, "it is not of the form 'Shop.Cart.Total(int) 2.50%'");
            }

            var share = entry.Groups["share"];
            var percent = share.Success ? double.Parse(share.Value, CultureInfo.InvariantCulture) : 0;
            Merge(shares, entry.Groups["name"].Value, percent);
        }

        return shares;
    }

    /// <summary>A function that was dear in any run stays listed, with its largest share.</summary>
    public static void Merge(Dictionary<string, double> shares, string function, double percent) =>
        shares[function] = shares.TryGetValue(function, out var earlier) ? Math.Max(earlier, percent) : percent;

    private static void CheckHeader(string line, int lineNumber)
    {
        if (!line.StartsWith(HeaderStart, StringComparison.Ordinal))
        {
            throw new DamagedProfileException(lineNumber, $"a profile begins with '{HeaderStart}{Version}'");
        }

        var version = line.Substring(HeaderStart.Length);
        if (version != Version.ToString(CultureInfo.InvariantCulture))
        {
            var reason = $"it is of version {version}, and this MagicFrames reads version {Version}";
            throw new DamagedProfileException(lineNumber, reason);
        }
    }
}

/// <summary>Says which line of a profile cannot be read, and why.</summary>
internal sealed class DamagedProfileException(int line, string reason) : FormatException(reason)
{
    /// <summary>From 1.</summary>
    public int Line => line;
}
