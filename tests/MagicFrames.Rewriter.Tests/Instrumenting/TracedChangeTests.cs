namespace MagicFrames.Rewriter.Tests;

public class TracedChangeTests
{
    [Theory]
    [InlineData("var items = new int[50]; items[40] = 7;", "items[40] = 7")]
    [InlineData("var n = 1; Put(\"n\", 2);", "n = 2")]
    [InlineData("var n = 1; Magic.Call((ref int n) => { n = 3; });", "n = 3")]
    public void A_change_is_shown_wherever_and_however_it_was_made(string body, string change)
    {
        var printed = new Sandbox($$"""
            var output = new System.IO.StringWriter();
            using (Inspect.Output.Let(output)) Method();
            Print(output);
            [Traced] static void Method() { {{body}} }
            """).Run();

        Assert.Contains($": {change}{Environment.NewLine}", printed[0]);
    }
}
