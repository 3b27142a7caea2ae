using System.Text;

namespace MagicFrames.Tests.Reporting;

/// <summary>What a report hides in one place, it hides in all.</summary>
public class PassedOnSecretTests
{
    // The page shows the source round each statement, so the whole secret is written nowhere.
    private static readonly string Hunter = "hunter" + 2;

    [Fact]
    public void A_password_stays_hidden_under_another_name_in_bytes_and_in_the_message()
    {
        var error = Record.Exception(() => Code.Login("ann@shop.test", Hunter));
        Assert.Equal(
            ["text = \"[redacted]\"", "salted = \"salt:[redacted]\"", "bytes = [redacted]", "letters = [redacted]"],
            Report.Lines(error.ToStringWithLocals())[1..5]);
        Assert.Contains("ann@shop.test", error.ToStringWithLocals());
        Assert.DoesNotContain(Hunter, error.ToStringWithLocals() + error.ToHtmlWithLocals());
    }

    [Fact]
    public void The_secret_may_be_known_only_to_the_exception_that_wraps() =>
        Assert.DoesNotContain(Hunter, Report.Of(() => Code.Wrap(new Account(Hunter))));

    [Fact]
    public void A_literal_that_became_a_secret_is_hidden_in_its_statement() =>
        Assert.Contains("""> Login("ann", "[redacted]")""", Report.Of(Code.LoginWithLiteral));

    [Fact]
    public void So_is_a_short_one_or_a_number() =>
        Assert.Contains("""> Unlock("[redacted]", [redacted], "abcd", 4711)""", Report.Of(Code.UnlockWithLiterals));

    [Fact]
    public void The_cause_does_not_quote_it() =>
        Assert.Contains("Cause: users[id]: no key \"[redacted]\"", Report.Of(() => Code.Session(Hunter)));

    [Fact]
    public void The_password_of_a_connection_string_is_hidden_in_its_pieces() => Assert.Contains(
        """pieces = ["Host", "database", "Password", "[redacted]"]""",
        Report.Values(() => Code.Split($"Host=database;Password={Hunter}")));

    [Fact]
    public void A_secret_longer_than_what_is_read_is_hidden() =>
        Assert.DoesNotContain("0123", Report.Of(() => Code.Relay(string.Concat(Enumerable.Repeat("0123456789", 500)))));

    [Fact]
    public void A_word_or_a_short_text_is_not_struck_out_of_others()
    {
        Assert.Contains("text = \"the session ended\"", Report.Values(() => Code.Pair("session", "the session ended")));
        Assert.Contains("text = \"[redacted]\"", Report.Values(() => Code.Pair("session", "session")));
        Assert.Contains("text = \"a 42 b\"", Report.Values(() => Code.Pair("42", "a 42 b")));
        Assert.Contains("text = \"x1234\"", Report.Values(() => Code.Pair("1234", "x1234")));
    }

    [Fact]
    public void A_key_is_a_secret_in_bytes_or_in_a_method_about_secrets()
    {
        Assert.Equal(["key = [redacted]"], Report.Values(() => Code.Encrypt([1, 2, 3])));
        Assert.Equal(["key = [redacted]"], Report.Values(() => Code.CreateToken("abc")));
        Assert.Equal(["key = \"abc\""], Report.Values(() => Code.Look("abc")));
    }

    [Fact]
    public void The_name_of_a_setting_is_no_secret() => Assert.Contains("\"Jwt:Issuer\"", Report.Of(Code.Setting));

    private sealed record Account(string Password);

    [CaptureLocals]
    private static class Code
    {
        public static int Login(string email, string password) => Hash(password);

        public static void LoginWithLiteral() => Login("ann", "hunter99");

        public static void UnlockWithLiterals() => Unlock("abc", 9137, "abcd", 4711);

        public static void Unlock(string apiKey, int passcode, string door, int id) => throw new FormatException();

        public static void Wrap(Account account) =>
            throw new InvalidOperationException("wrapped", Plain.Try(account.Password));

        public static int Hash(string text)
        {
            var salted = "salt:" + text;
            var bytes = Encoding.UTF8.GetBytes(salted);
            var letters = text.ToCharArray();
            return int.Parse(text);
        }

        public static int Session(string token) => Find([], token);

        public static int Find(Dictionary<string, int> users, string id) => users[id];

        public static void Split(string server)
        {
            var pieces = server.Split(';', '=');
            throw new FormatException();
        }

        public static void Relay(string token) => Look(token);

        public static void Pair(string cookieName, string text) => throw new FormatException();

        public static void Encrypt(byte[] key) => throw new FormatException();

        public static void CreateToken(string key) => throw new FormatException();

        public static void Look(string key) => throw new FormatException();

        public static void Setting() => Look("Jwt:Issuer".ToUpperInvariant()[..3]);
    }

    private static class Plain
    {
        public static Exception Try(string text) => Record.Exception(() => Code.Hash(text));
    }
}
