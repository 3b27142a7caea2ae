using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Integrations.Tests.Logging;

public sealed partial class LoggingTests : IDisposable
{
    private readonly RecordingProvider provider = new();

    public void Dispose() => provider.Dispose();

    [Fact]
    public void Frames_join_the_state_and_the_rest_of_the_entry_is_unchanged()
    {
        var error = Record.Exception(() => Charge(3, "hunter2"));
        var entry = Log(error, logging => logging.AddCapturedFrames());
        Assert.Equal(("Order 7 failed", error), (entry.Message, entry.Exception));
        Assert.Equal(
            ["Id", "Frames.0.Exception", "Frames.0.Method", "Frames.0.File", "Frames.0.Line", "Frames.0.Statement", "Frames.0.Variables.amount", "Frames.0.Variables.apiKey", "{OriginalFormat}"],
            entry.Values.Keys);
        Assert.Equal($"{typeof(LoggingTests)}.Charge", entry.Values["Frames.0.Method"]);
        Assert.Equal("3", entry.Values["Frames.0.Variables.amount"]);
        Assert.Equal("[redacted]", entry.Values["Frames.0.Variables.apiKey"]);
    }

    [Fact]
    public void The_state_is_not_generic_in_the_entrys_own_which_Native_AOT_could_not_compile() =>
        Assert.False(Log(Record.Exception(() => Charge(3, "")), logging => logging.AddCapturedFrames()).State.GetType().IsGenericType);

    [Fact]
    public void An_entry_without_frames_keeps_its_own_state()
    {
        using var factory = LoggerFactory.Create(logging => logging.AddProvider(provider).AddCapturedFrames());
        var state = new object();
        factory.CreateLogger("test").Log(LogLevel.Error, default, state, new FormatException(), (_, _) => "");
        Assert.Same(state, provider.Entries.Single().State);
    }

    [Fact]
    public void Inner_exceptions_come_first_and_frames_past_the_limit_are_counted()
    {
        var error = new AggregateException(Enumerable.Range(1, 3).Select(amount => Record.Exception(() => Charge(amount, ""))));
        var values = Log(error, logging => logging.AddCapturedFrames(maxFrames: 2)).Values;
        Assert.Equal(["1", "2"], values.Where(value => value.Key.EndsWith(".amount", StringComparison.Ordinal)).Select(value => value.Value));
        Assert.Equal(1, values["Frames.Omitted"]);
    }

    [Fact]
    public void A_second_call_changes_the_settings_and_adds_nothing_twice()
    {
        var entry = Log(Record.Exception(() => Charge(3, "")), logging => logging.AddCapturedFrames().AddCapturedFrames(appendToMessage: true));
        Assert.StartsWith("Order 7 failed", entry.Message);
        Assert.Single(entry.Message.Split(Environment.NewLine), "Frames.0.Variables.amount = 3");
        Assert.Equal("3", entry.Values["Frames.0.Variables.amount"]);
    }

    [Fact]
    public void A_rule_for_one_provider_still_applies() =>
        Assert.Null(Log(Record.Exception(() => Charge(3, "")), logging => logging.AddCapturedFrames().AddFilter<RecordingProvider>(_ => false)));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_replaced_factory_is_wrapped_and_disposed_only_if_the_container_made_it(bool containerMakesIt)
    {
        using var own = LoggerFactory.Create(logging => logging.Services.AddSingleton<ILoggerProvider>(_ => provider));
        var services = containerMakesIt ? new ServiceCollection().AddSingleton(_ => own) : new ServiceCollection().AddSingleton(own);
        using (var container = services.AddLogging(logging => logging.AddCapturedFrames()).BuildServiceProvider())
        {
            Messages.OrderFailed(container.GetRequiredService<ILogger<LoggingTests>>(), Record.Exception(() => Charge(3, "")), 7);
        }

        Assert.Equal("3", provider.Entries.Single().Values["Frames.0.Variables.amount"]);
        Assert.Equal(containerMakesIt, provider.IsDisposed);
    }

    [Fact]
    public void A_scope_holds_the_callers_variables()
    {
        Ship(provider, 7, "hunter2");
        var scope = provider.Scopes.Single();
        Assert.Equal("orderId = 7, accessToken = [redacted]", scope.ToString());
        Assert.Equal([new("orderId", "7"), new("accessToken", "[redacted]")], (IEnumerable<KeyValuePair<string, object>>)scope);
    }

    // begin-snippet: logging-scope
    private static void Ship(ILogger logger, int orderId, string accessToken)
    {
        using var scope = logger.BeginScopeWithLocals();
        Shipped(logger);
    }
    // end-snippet

    [CaptureLocals]
    private static void Charge(int amount, string apiKey) => throw new InvalidOperationException();

    [LoggerMessage(LogLevel.Information, "Shipped")]
    private static partial void Shipped(ILogger logger);

    private Entry Log(Exception error, Func<ILoggingBuilder, ILoggingBuilder> configure)
    {
        using var factory = LoggerFactory.Create(logging => configure(logging).AddProvider(provider));
        Messages.OrderFailed(factory.CreateLogger("test"), error, 7);
        return provider.Entries.SingleOrDefault();
    }
}
