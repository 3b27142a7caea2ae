using System.Globalization;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// Noda Time's values in ISO 8601, by the library's own formatter. Its default patterns depend on the culture or drop
/// fractions of a second, so each type has one here. None calls a time zone, which may be the user's class.
/// </summary>
internal static class NodaTimeViews
{
    private const string Date = "uuuu'-'MM'-'dd";
    private const string Time = "HH':'mm':'ss;FFFFFFFFF";
    private const string Offset = "o<G>";
    private const string Calendar = " '('c')'";
    private const string UsualCalendar = " (ISO)";

    public static Func<object, ReadLimits, ValueView?>? ReaderFor(string? typeName) =>
        typeName switch
        {
            "NodaTime.Instant" => Formatted($"{Date}'T'{Time}'Z'"),
            "NodaTime.LocalDate" => Formatted($"{Date}{Calendar}"),
            "NodaTime.LocalTime" => Formatted(Time),
            "NodaTime.LocalDateTime" => Formatted($"{Date}'T'{Time}{Calendar}"),
            "NodaTime.OffsetDate" => Formatted($"{Date}{Offset}{Calendar}"),
            "NodaTime.OffsetTime" => Formatted($"{Time}{Offset}"),
            "NodaTime.OffsetDateTime" => Formatted($"{Date}'T'{Time}{Offset}{Calendar}"),
            "NodaTime.ZonedDateTime" => Formatted($"{Date}'T'{Time}{Offset} z{Calendar}"),
            "NodaTime.YearMonth" => Formatted($"uuuu'-'MM{Calendar}"),
            "NodaTime.AnnualDate" => Formatted("'--'MM'-'dd"),
            "NodaTime.Offset" => Formatted("g"),
            "NodaTime.Duration" => Formatted("o"),
            "NodaTime.Period" or "NodaTime.Interval" => static (value, _) => ValueView.Constant(value.ToString()!),
            "NodaTime.DateInterval" => static (value, _) => ByFields(value, "DateInterval", "Start", "End"),
            "NodaTime.DateTimeZone" => static (value, _) => ByFields(value, "DateTimeZone", "Id"),
            "NodaTime.CalendarSystem" => static (value, _) => ByFields(value, "CalendarSystem", "Id"),
            _ => null,
        };

    private static Func<object, ReadLimits, ValueView?> Formatted(string pattern) =>
        (value, _) =>
        {
            var text = ((IFormattable)value).ToString(pattern, CultureInfo.InvariantCulture);
            var isUsual = text.EndsWith(UsualCalendar, StringComparison.Ordinal);
            return ValueView.Constant(isUsual ? text[..^UsualCalendar.Length] : text);
        };

    private static ValueView ByFields(object value, string label, params string[] names) =>
        ValueView.Constant(label) with
        {
            Arguments = [.. names.Select(name => Part.Item(value.Field(name)))],
        };
}
