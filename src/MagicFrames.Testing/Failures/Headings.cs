namespace MagicFrames.Testing.Failures;

/// <summary>The line above the values of an assertion or a frame.</summary>
internal static class Headings
{
    private const int LongestStatement = 200;

    public static string Of(string title, string file, int line, string? statement)
    {
        var place = FormattableString.Invariant($"{title} at {file}:{line}");
        return string.IsNullOrEmpty(statement) ? place : $"{place}: {Shorten(statement)}";
    }

    private static string Shorten(string statement)
    {
        if (statement.Length <= LongestStatement)
        {
            return statement;
        }

        // Half a surrogate pair cannot be written to a TRX file.
        var length = char.IsHighSurrogate(statement[LongestStatement - 1]) ? LongestStatement - 1 : LongestStatement;
        return statement[..length].TrimEnd() + "…";
    }
}
