using NodaTime;
using NodaTime.TimeZones;

namespace MagicFrames.Integrations.Tests.EverydayValues;

public class NodaTimeTests
{
    private static readonly LocalDateTime Local = new(2024, 2, 3, 4, 5, 6, 700);
    private static readonly Instant Moment = Local.InUtc().ToInstant();
    private static readonly Offset East = Offset.FromHoursAndMinutes(5, 30);
    private static readonly DateTimeZone Paris = DateTimeZoneProviders.Tzdb["Europe/Paris"];

    private static readonly Dictionary<string, object> ByText = new()
    {
        ["2024-02-03T04:05:06.7Z"] = Moment,
        ["2024-02-03"] = Local.Date,
        ["2024-01-21 (Julian)"] = Local.Date.WithCalendar(CalendarSystem.Julian),
        ["04:05:06.7"] = Local.TimeOfDay,
        ["2024-02-03T04:05:06.7"] = Local,
        ["2024-02-03+05:30"] = Local.Date.WithOffset(East),
        ["04:05:06.7+05:30"] = Local.TimeOfDay.WithOffset(East),
        ["2024-02-03T04:05:06.7+05:30"] = Local.WithOffset(East),
        ["2024-02-03T05:05:06.7+01 Europe/Paris"] = Moment.InZone(Paris),
        ["0001-01-01T00:00:00Z UTC"] = default(ZonedDateTime),
        ["2024-02"] = new YearMonth(2024, 2),
        ["--02-03"] = new AnnualDate(2, 3),
        ["+05:30"] = East,
        ["1:02:00:00"] = Duration.FromHours(26),
        ["P3D"] = Period.FromDays(3),
        ["2024-02-03T04:05:06.7Z/EndOfTime"] = new Interval(Moment, null),
        ["DateInterval(2024-02-03, 2024-02-04)"] = new DateInterval(Local.Date, Local.Date.PlusDays(1)),
        ["DateTimeZone(\"Europe/Paris\")"] = Paris,
        ["CalendarSystem(\"ISO\")"] = CalendarSystem.Iso,
    };

    public static TheoryData<string> Texts => [.. ByText.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_value_is_shown_in_its_standard_form(string text) => Assert.Equal(text, Inspect.Render(ByText[text]));

    [Fact]
    public void A_time_zone_of_the_users_is_not_called()
    {
        var zone = new CountingZone();
        var time = Moment.InZone(zone);
        zone.Calls = 0;
        Assert.Equal("2024-02-03T04:05:06.7Z Own", Inspect.Render(time));
        Assert.Equal("""CountingZone("Own") { Calls = 0 }""", Inspect.Render(zone));
    }

    private sealed class CountingZone() : DateTimeZone("Own", false, Offset.Zero, Offset.Zero)
    {
        public int Calls { get; set; }

        public override ZoneInterval GetZoneInterval(Instant instant)
        {
            Calls++;
            return Utc.GetZoneInterval(instant);
        }
    }
}
