using System.Diagnostics;

namespace MagicFrames.Tests.Rendering;

/// <summary>What makes a member a secret, other than its own name.</summary>
public class SecretMemberTests
{
    [Fact]
    public void A_secret_word_in_a_types_name_covers_its_members()
    {
        Shows("JwtSettings { Key = [redacted], Audience = null, IsOn = true, Day = DayOfWeek.Monday }", new JwtSettings());
        Shows("Staging { Key = [redacted], Audience = null, IsOn = true, Day = DayOfWeek.Monday }", new Staging());
        Shows("[[redacted]]", new TokenList { "x" });
    }

    [Fact]
    public void A_type_can_be_declared_harmless()
    {
        var options = new RenderOptions().WithHarmlessNames(nameof(Token));
        Assert.Equal("[Token { Text = \"+\" }]", Inspect.Render(new[] { new Token("+") }, options));
        Shows("[Token { Text = [redacted] }]", new List<Token> { new("+") });
    }

    [Fact]
    public void A_bare_key_is_a_secret_only_in_settings()
    {
        Shows("GatewayOptions { Key = [redacted], PartitionKey = \"eu\" }", new GatewayOptions("x", "eu"));
        Shows("MailConfig<int> { _key = [redacted] }", new MailConfig<int>(7));
        Shows("CacheEntry { Key = \"home\" }", new CacheEntry("home"));
    }

    [Fact]
    public void The_attribute_hides_a_member_or_a_type()
    {
        var text = Inspect.Render(new Patient("Ann", "1970-01-01", new Diagnosis("J45")));
        Assert.Equal("Patient { Name = \"Ann\", Born = [redacted], Diagnosis = [redacted] }", text);
        Shows("[[redacted], { [[redacted]] = 1 }]", new object[] { new Suspicion(), new Dictionary<Diagnosis, int> { [new("J45")] = 1 } });
    }

    [Fact]
    public void The_attribute_wins_over_a_formatter_and_hides_a_flag()
    {
        Assert.Equal("[redacted]", Inspect.Render(new Diagnosis("J45"), new RenderOptions().WithFormatter<Diagnosis>(each => each.Code)));
        Shows("Card { _pin = [redacted], Digits = 4, IsStolen = [redacted] }", new Card());
    }

    [Fact]
    public void The_attribute_on_a_computed_property_hides_every_field_that_it_could_read() =>
        Shows("Safe { left = [redacted], right = [redacted], Room = 3 }", new Safe(1, 2));

    [Fact]
    public void The_attribute_counts_on_an_override_and_on_an_interface() =>
        Shows("Member { Email = [redacted], Phone = [redacted] }", new Member());

    [Fact]
    public void What_the_debugger_would_hide_is_left_out() => Shows("Browsed { Shown = 1, Collapsed = 4 }", new Browsed());

    [Fact]
    public void A_generators_own_field_is_left_out() => Shows("{ Title = 1 }", new { Title = 1, __runner = 2 });

    private static void Shows(string expected, object value) => Assert.Equal(expected, Inspect.Render(value));

    // begin-snippet: render-redacted
    private sealed record Patient(string Name, [property: Redacted] string Born, Diagnosis Diagnosis);

    [Redacted]
    private record Diagnosis(string Code);
    // end-snippet

    private sealed record Suspicion() : Diagnosis("R05");

    private record JwtSettings(string Key = "x", string Audience = null, bool IsOn = true, DayOfWeek Day = DayOfWeek.Monday);

    private sealed record Staging : JwtSettings;

    private sealed record Token(string Text);

    private sealed class TokenList : List<string>;

    private sealed record GatewayOptions(string Key, string PartitionKey);

    private sealed record CacheEntry(string Key);

    private sealed class MailConfig<T>(T key)
    {
        private readonly T _key = key;

        public T Read() => _key;
    }

    private sealed class Card
    {
        private readonly int _pin = 1234;

        [Redacted]
        public int Pin => _pin;

        public int Digits { get; } = 4;

        [Redacted]
        public bool IsStolen { get; } = true;
    }

    private sealed class Safe(int left, int right)
    {
        [Redacted]
        public string Combination => $"{left}-{right}";

        public int Room { get; } = 3;
    }

    private interface IReachable
    {
        [Redacted]
        string Phone { get; }
    }

    private class Person
    {
        public virtual string Email { get; } = "x";
    }

    private sealed class Member : Person, IReachable
    {
        [Redacted]
        public override string Email => base.Email;

        public string Phone { get; } = "x";
    }

    private sealed class Browsed
    {
        [DebuggerBrowsable(DebuggerBrowsableState.Never)]
        public readonly int Field = 2;

        public int Shown { get; } = 1;

        [DebuggerBrowsable(DebuggerBrowsableState.Never)]
        public int Property { get; } = 3;

        [DebuggerBrowsable(DebuggerBrowsableState.Collapsed)]
        public int Collapsed { get; } = 4;
    }
}
