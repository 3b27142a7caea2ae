using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.Logging;

/// <summary>Logs each kind of entry with and without frames, through the providers of real libraries.</summary>
public class ProviderTests
{
    private static readonly string[] Libraries = ["Serilog", "NLog", "OpenTelemetry"];

    private static readonly Dictionary<string, Action<ILogger, Exception>> Sound = new()
    {
        ["named"] = (logger, error) => Messages.OrderFailed(logger, error, 7),
        ["generated"] = (logger, error) => GeneratedMessages.OrderFailed(logger, error, 7),
        ["destructured"] = Messages.Destructured,
        ["positional"] = Messages.Positional,
        ["no arguments"] = Messages.WithoutArguments,
        ["too many arguments"] = Messages.TooManyArguments,
        ["unstructured"] = Messages.Unstructured,
        ["no state"] = Messages.WithoutState,
    };

    private static readonly Dictionary<string, Action<ILogger, Exception>> Faulty = new()
    {
        ["too few arguments"] = Messages.TooFewArguments,
        ["failing formatter"] = Messages.FailingFormatter,
    };

    public static MatrixTheoryData<string, string> SoundEntries => new(Libraries, Sound.Keys);

    public static MatrixTheoryData<string, string> FaultyEntries => new(Libraries, Faulty.Keys);

    [Theory]
    [MemberData(nameof(SoundEntries))]
    public void An_entry_gains_frames_and_is_otherwise_as_it_was(string library, string kind)
    {
        var error = Failures.Division();
        var plain = Assert.Single(Log(library, Sound[kind], error, _ => { }).Entries);
        var entry = Assert.Single(Log(library, Sound[kind], error, logging => logging.AddCapturedFrames()).Entries);

        Assert.Equal(plain.Message, entry.Message);
        Assert.Same(error, entry.Exception);
        var expected = (library, kind) switch
        {
            // NLog keeps numbered arguments only beside named values, and Serilog names the text after the state.
            ("NLog", "positional") => new() { ["0"] = "7", ["1"] = "Ann" },
            ("Serilog", "no state") => new() { ["State"] = plain.Values["Message"], ["SourceContext"] = "test" },
            _ => plain.Values,
        };
        Assert.Equal(expected, entry.Values.Where(value => !value.Key.StartsWith("Frames.", StringComparison.Ordinal)).ToDictionary());
        Assert.Equal("parts was 0", entry.Values["Frames.Cause"]);
        Assert.Equal("4711", entry.Values["Frames.0.Variables.total"]);
        Assert.Equal("[redacted]", entry.Values["Frames.0.Variables.apiKey"]);
    }

    [Theory]
    [MemberData(nameof(SoundEntries))]
    public void The_frames_can_be_appended_to_the_message(string library, string kind)
    {
        var error = Failures.Division();
        var plain = Assert.Single(Log(library, Sound[kind], error, _ => { }).Entries);
        var entry = Assert.Single(Log(library, Sound[kind], error, logging => logging.AddCapturedFrames(appendToMessage: true)).Entries);

        var lines = entry.Message.Split(Environment.NewLine);
        Assert.Equal([plain.Message, "Frames.Cause = parts was 0"], lines[..2]);
        Assert.Single(lines, "Frames.0.Variables.total = 4711");
    }

    [Theory]
    [MemberData(nameof(FaultyEntries))]
    public void A_faulty_entry_fares_as_it_would_without_us(string library, string kind)
    {
        var error = Failures.Division();
        var plain = Log(library, Faulty[kind], error, _ => { });
        foreach (var appendToMessage in new[] { false, true })
        {
            var withFrames = Log(library, Faulty[kind], error, logging => logging.AddCapturedFrames(appendToMessage: appendToMessage));
            Assert.Equal(plain.Thrown?.GetType(), withFrames.Thrown?.GetType());
            Assert.Equal(plain.Entries.Select(entry => entry.Message), withFrames.Entries.Select(entry => entry.Message));
        }
    }

    [Fact]
    public void A_mismatched_template_does_not_throw_with_Serilog() =>
        Assert.Null(Log("Serilog", Messages.TooFewArguments, Failures.Division(), logging => logging.AddCapturedFrames()).Thrown);

    [Fact]
    public void The_formatter_runs_only_if_a_provider_asks()
    {
        var state = new Dictionary<string, object> { ["{OriginalFormat}"] = "It failed" };
        void Write(ILogger logger, Exception error) => logger.Log(LogLevel.Error, default, state, error, (_, _) => throw new FormatException());

        var entry = Assert.Single(Log("Serilog", Write, Failures.Division(), logging => logging.AddCapturedFrames()).Entries);
        Assert.Equal(("It failed", "4711"), (entry.Message, entry.Values["Frames.0.Variables.total"]));
    }

    private static (List<Received> Entries, Exception Thrown) Log(string library, Action<ILogger, Exception> write, Exception error, Action<ILoggingBuilder> configure)
    {
        Func<IEnumerable<Received>> received = null;
        using var factory = LoggerFactory.Create(logging =>
        {
            configure(logging);
            received = RealProviders.Add(logging, library);
        });
        var thrown = Record.Exception(() => write(factory.CreateLogger("test"), error));
        return ([.. received()], thrown);
    }
}
