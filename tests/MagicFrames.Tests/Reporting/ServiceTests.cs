namespace MagicFrames.Tests.Reporting;

/// <summary>A report names a service and does not open it.</summary>
public class ServiceTests
{
    [Fact]
    public void A_service_that_the_method_uses_is_left_out_of_this() =>
        Assert.Equal(["this = Checkout { total = 120, ... }", "parts = 0"], Report.Values(() => new Checkout(new()).Share(0)));

    [Fact]
    public void A_service_that_is_missing_is_shown() =>
        Assert.Contains("payments = null", Report.Of(() => new Checkout(null).Share(1)));

    [Fact]
    public void A_service_in_a_variable_is_named_and_comes_last() => Assert.Equal(
        ["id = 7", "first = Payments { ... }", "second = MailSender { ... }", "third = Facade { ... }"],
        Report.Values(() => Code.Handle(new Payments(), new MailSender(), new Facade(), 7)));

    [Fact]
    public void What_the_statement_reads_from_a_service_is_shown() =>
        Assert.Equal("payments.Merchant = \"m-1\"", Report.Values(() => Code.Read(new Payments()))[0]);

    [Fact]
    public void In_its_own_frame_a_service_shows_what_it_used() =>
        Assert.Equal(["this = MailSender { host = \"smtp\" }"], Report.Values(new MailSender().Send));

    [Fact]
    public void Data_is_opened_whatever_it_is_called_or_holds()
    {
        var values = Report.Values(() => Code.Handle(new Client("Ann"), new User(new()), new Lexer(), 7));
        Assert.Equal("first = Client { Name = \"Ann\" }", values[0]);
        Assert.StartsWith("second = User { Settings = GatewayOptions { Region = ", values[1]);
        Assert.Equal("third = Lexer { position = 3 }", values[2]);
    }

    [Fact]
    public void Outside_a_report_a_service_is_opened() => Assert.Contains("m-1", Inspect.Render(new Payments()));

    private sealed record Client(string Name);

    private sealed record User(GatewayOptions Settings);

    private sealed record GatewayOptions(string Region = "eu");

    private sealed class Lexer
    {
        private int position = 3;

        public int Next() => position++;
    }

    private sealed class Payments
    {
        public readonly GatewayOptions Options = new();
        public readonly string Merchant = "m-1";

        public int Fee() => Merchant.Length;
    }

    private sealed class Facade
    {
        private readonly Payments payments = new();

        public int Fee() => payments.Fee();
    }

    [CaptureLocals]
    private sealed class MailSender
    {
        private readonly string host = "smtp";

        public void Send() => throw new TimeoutException(host);
    }

    [CaptureLocals]
    private sealed class Checkout(Payments payments)
    {
        private readonly int total = 120;

        public int Share(int parts) => (payments.Fee() + total) / parts;
    }

    [CaptureLocals]
    private static class Code
    {
        public static void Handle(object first, object second, object third, int id) => throw new FormatException();

        public static void Read(Payments payments) => throw new FormatException(payments.Merchant);
    }
}
