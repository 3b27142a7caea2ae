namespace MagicFrames.Rewriter.Tests;

public class TargetsTests
{
    private const string Symbol = """

        class Symbol
        {
            public Symbol(CallSiteInfo site = default) => Print(string.Join("|", site.Targets));
        }
        """;

    [Fact]
    public void A_result_is_followed_to_what_it_is_assigned_to()
    {
        (string Code, string Targets)[] cases =
        [
            ("box?.Name = F();", "box?.Name"),
            ("box?.Next?.Items?[0] = F();", "box?.Next?.Items?[0]"),
            ("box?.Next.Empty ??= F();", "box?.Next.Empty"),
            ("a = box?.Name = F();", "a|box?.Name"),
            ("var (p, q) = (F(), 1);", "p"),
            ("(a, box.Name) = (\"\", F());", "box.Name"),
            ("var (r, (s, _)) = (1, (F(), 2));", "s"),
            ("(int n, (string t, string u)) = (1, Pair());", "t|u"),
            ("(a, _) = (b, _) = (F(), 1);", "a|b"),
            ("(a, b) = yes ? (\"\", yes ? F() : \"\") : default;", "b"),
            ("var labelled = (Id: F(), 2);", "Id"),
            ("var (v, _) = (Id: F(), 2);", "v"),
            ("var whole = (F(), 2);", ""),
            ("a = yes ? F() : \"\";", "a"),
            ("a = F() is null ? \"\" : \"\";", ""),
            ("a = yes switch { true => F(), _ => \"\" };", "a"),
            ("a = F() ?? \"\";", "a"),
            ("a = (string?)null ?? F() as string;", "a"),
            ("a = await (yes ? Later() : Task.FromResult(\"\"));", "a"),
            ("a += F();", ""),
            ("a = F() + \"\";", ""),
        ];

        Sandbox.Prints($$"""
            var box = new Box();
            var yes = true;
            string a = "", b = "";
            {{string.Join('\n', cases.Select(each => each.Code))}}
            static string F(CallSiteInfo site = default) { Print(string.Join("|", site.Targets)); return ""; }
            static (string, string) Pair(CallSiteInfo site = default) => (F(site), "");
            static Task<string> Later(CallSiteInfo site = default) => Task.FromResult(F(site));
            class Box { public string? Name, Empty; public string[] Items = [""]; public Box Next => this; }
            """, [.. cases.Select(each => each.Targets)]);
    }

    [Theory]
    [InlineData("class Vector : Symbol;")]
    [InlineData("class Vector(int size) : Symbol;")]
    [InlineData("class Vector() : Symbol();")]
    [InlineData("class Vector : Symbol { public Vector() { } }")]
    [InlineData("class Vector : Symbol { public Vector(CallSiteInfo site = default) : base() { } }")]
    public void A_constructor_that_does_not_forward_its_site_gets_a_warning(string derived) => Assert.Contains(
        "warning MF0040: The constructor of 'Symbol' is given this call as its 'site'",
        Sandbox.Refuses("Print(0);" + derived + Symbol, "MF0040"));

    [Fact]
    public void There_is_no_warning_when_the_site_is_forwarded_or_its_targets_are_not_read() => Sandbox.Prints("""
        var v = new Vector();
        var line = new Numbered();
        class Vector(CallSiteInfo site = default) : Symbol(site);
        class Placed { public Placed(CallSiteInfo site = default) => Print(site.Line); }
        class Numbered : Placed;
        """ + Symbol, "v", "5");
}
