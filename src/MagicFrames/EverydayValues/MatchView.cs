using System.Globalization;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>A regular expression's match: its text, then its groups. The rest of the input is not shown.</summary>
internal static class MatchView
{
    /// <summary>How much of the matched text is searched for a word that makes the groups secrets.</summary>
    private const int SearchedLength = 256;

    public static ValueView Of(object match, ReadLimits limits)
    {
        var counts = match.Field<int[]>("_matchcount");
        if (counts is [0, ..] || match.FieldOrNull<string>("Text") is not { } input)
        {
            return ValueView.Constant("Match (failed)");
        }

        // A group has the same characters as the match, so neither can be hidden alone. A secret word in the pattern,
        // as in (?<password>.+), hides both. One in the text, as in pwd=abc, is redacted there and hides the groups.
        var regex = match.Field<object>("_regex");
        var pattern = regex.FieldOrNull<string>("pattern");
        var text = input.AsSpan(match.Field<int>("Index"), match.Field<int>("Length"));
        List<Part> arguments = [new Part(pattern, Views.Text(text, limits))];
        if (counts.Length > 1)
        {
            var names = regex.FieldOrNull<string[]>("capslist");
            var groups = Enumerable
                .Range(1, counts.Length - 1)
                .Select(group => new Part(NameOf(group, names), LastCapture(match, group, input, limits)));
            var name = $"{pattern} {text[..Math.Min(text.Length, SearchedLength)]}";
            arguments.Add(new Part(name, Views.Members(groups, counts.Length - 1, limits)));
        }

        return new ValueView
        {
            Label = "Match",
            Arguments = arguments,
            Members = [new Part("Index", match.Field("Index"))],
            CannotChange = true,
        };
    }

    private static string NameOf(int group, string[]? names) =>
        names?[group] ?? group.ToString(CultureInfo.InvariantCulture);

    /// <summary>A group's captures are pairs of start and length.</summary>
    private static object? LastCapture(object match, int group, string input, ReadLimits limits)
    {
        var count = match.Field<int[]>("_matchcount")[group];
        if (count == 0)
        {
            return null;
        }

        var captures = match.Field<int[][]>("_matches")[group];
        return Views.Text(input.AsSpan(captures[(count * 2) - 2], captures[(count * 2) - 1]), limits);
    }
}
