namespace MagicFrames.Rewriter.Tests;

public class FailedReturnTests
{
    [Theory]
    [InlineData("if (text.Length > 0) return int.Parse(text);")]
    [InlineData("foreach (var letter in text) { return int.Parse(text); }")]
    [InlineData("switch (text.Length) { case 1: return int.Parse(text); }")]
    [InlineData("if (text.Length > 0) { if (int.Parse(text) > 0) return 1; else return 2; }")]
    [InlineData("if (text.Length > 0) { using (new Stubborn()) { return 1; } }")]
    [InlineData("if (text.Length > 0) { using var resource = new Stubborn(); return 1; }")]
    public void A_return_that_throws_gives_default_and_reaches_no_other(string statement) => Assert.Equal(["0"], new Sandbox($$"""
        using var quiet = Inspect.Output.Let(System.IO.TextWriter.Null);
        Print(Read("x"));
        [ContinueOnError]
        static int Read(string text)
        {
            {{statement}}
            return 99;
        }
        sealed class Stubborn : IDisposable { public void Dispose() => throw new TimeoutException(); }
        """).Run());
}
