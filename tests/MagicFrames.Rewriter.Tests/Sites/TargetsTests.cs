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
    public void A_result_is_followed_to_what_it_is_assigned_to() => Sandbox.Prints(TargetCases.Program, TargetCases.Expected);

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
