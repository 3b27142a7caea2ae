using System.Data;
using System.Security.Claims;
using System.Security.Principal;
using System.Text.RegularExpressions;

namespace MagicFrames.Integrations.Tests.EverydayValues;

public partial class OtherValueTests
{
    [GeneratedRegex(@"(?<year>\d+)-(\d+)(x)?")]
    private static partial Regex Month { get; }

    [Fact]
    public void A_principal_has_its_scheme_and_claims()
    {
        var identity = new ClaimsIdentity([new(ClaimTypes.Name, "ann"), new("access_token", "FAKE")], "oidc");
        Assert.Equal(
            """ClaimsPrincipal("oidc") { ["name"] = "ann", ["access_token"] = [redacted] }""",
            Inspect.Render(new ClaimsPrincipal(identity)));
        Assert.Equal(
            """ClaimsPrincipal [ClaimsIdentity(not authenticated) { }, ClaimsIdentity("b") { }]""",
            Inspect.Render(new ClaimsPrincipal([new ClaimsIdentity(), new ClaimsIdentity("b")])));
        Assert.Equal(
            """GenericPrincipal("basic") { ["name"] = "ann", ["role"] = "admin" }""",
            Inspect.Render(new GenericPrincipal(new GenericIdentity("ann", "basic"), ["admin"])));
        Assert.Equal("""Claim { ["secret"] = [redacted] }""", Inspect.Render(new Claim("secret", "FAKE")));
    }

    [Fact]
    public void A_derived_principal_has_its_own_fields_and_its_overrides_are_not_run() =>
        Assert.Equal("""Tenant("a") { Number = 7 } { }""", Inspect.Render(new Tenant()));

    [Fact]
    public void A_derived_identity_is_not_called_unauthenticated_and_its_types_name_can_hide_its_claims() =>
        Assert.Equal("""SecretIdentity { ["a"] = [redacted] }""", Inspect.Render(new SecretIdentity()));

    [Fact]
    public void A_match_has_its_text_and_groups_but_not_the_rest_of_the_input()
    {
        Assert.Equal("""Match("4711") { Index = 6 }""", Inspect.Render(Regex.Match("order 4711 FAKE", @"\d+")));
        Assert.Equal(
            """Match("2024-05", { 1 = "05", 2 = null, year = "2024" }) { Index = 0 }""",
            Inspect.Render(Month.Match("2024-05")));
        Assert.Equal("""Match("ab", { 5 = "b" }) { Index = 0 }""", Inspect.Render(Regex.Match("ab", "(?<5>.)+")));
        Assert.Equal("Match (failed)", Inspect.Render(Month.Match("none")));
    }

    [Theory]
    [InlineData("ann:FAKE", @"(\w+):(?<password>\w+)")]
    [InlineData("token FAKE", @"(?<=token )\w+")]
    [InlineData("pwd=FAKE", @"(\w+)=(\w+)")]
    public void A_match_of_a_secret_is_redacted(string input, string pattern) =>
        Assert.Matches(@"^Match\((?!.*FAKE).*\[redacted]", Inspect.Render(Regex.Match(input, pattern)));

    [Fact]
    public void A_row_has_its_columns_in_every_state()
    {
        using var table = new DataTable { Columns = { { "Id", typeof(long) }, "Name", "Password" } };
        var row = table.NewRow();
        row["Password"] = "FAKE";
        Assert.Equal("DataRow { Id = DBNull, Name = DBNull, Password = [redacted] }", Inspect.Render(row));

        table.Columns.Remove("Password");
        (row["Id"], row["Name"]) = (0, "ann");
        table.Rows.Add(row);
        table.AcceptChanges();
        row.BeginEdit();
        row["Name"] = "bob";
        Assert.Equal("""DataRow { Id = 0, Name = "bob" }""", Inspect.Render(row));

        row.CancelEdit();
        row.Delete();
        Assert.Equal("""DataRow (deleted) { Id = 0, Name = "ann" }""", Inspect.Render(row));

        table.AcceptChanges();
        Assert.Equal("DataRow (removed)", Inspect.Render(row));
    }

    [Fact]
    public void A_cell_of_any_type_is_what_the_rows_indexer_gives()
    {
        object[] cells = [true, 'c', 7, 1.5, 2.5m, Guid.Empty, DateTime.MinValue, TimeSpan.Zero, DateTimeOffset.UnixEpoch, new byte[] { 1 }];
        foreach (var cell in cells)
        {
            using var table = new DataTable { Columns = { { "A", cell.GetType() }, { "B", cell.GetType() } } };
            Assert.Equal($"DataRow {{ A = {Inspect.Render(cell)}, B = DBNull }}", Inspect.Render(table.Rows.Add(cell)));
        }
    }

    [Fact]
    public void Hooks_have_their_state_and_what_is_registered()
    {
        var hooks = new Hooks();
        Assert.Equal("Hooks []", Inspect.Render(hooks));

        hooks.On("token", Log);
        hooks.Around("epoch", Time);
        hooks.State["apiKey"] = "FAKE";
        Assert.Equal(
            $$"""Hooks { State = { ["apiKey"] = [redacted] } } """
                + $"[epoch: around {hooks.Registered[0].Name}, token: {hooks.Registered[1].Name}]",
            Inspect.Render(hooks));
    }

    private static void Log(int epoch) { }

    private static void Time(Action next) => next();

    private sealed class SecretIdentity() : ClaimsIdentity([new Claim("a", "FAKE")])
    {
        public override bool IsAuthenticated => true;
    }

    private sealed class Tenant() : ClaimsPrincipal(new ClaimsIdentity("a"))
    {
        public int Number { get; } = 7;

        public override IEnumerable<ClaimsIdentity> Identities => throw new InvalidOperationException();

        public override IEnumerable<Claim> Claims => throw new InvalidOperationException();
    }
}
