using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MagicFrames.Testing.Tests;

/// <summary>One test's result in a TRX file.</summary>
/// <param name="Name">With its class and its arguments.</param>
/// <param name="Outcome">Such as <c>Passed</c>, <c>Failed</c> or <c>NotExecuted</c>.</param>
/// <param name="Message">The failure's.</param>
/// <param name="Lines">Of its message, stack trace and output, trimmed.</param>
internal sealed record TestResult(string Name, string Outcome, string Message, string[] Lines)
{
    public override string ToString() => $"{Name} {Outcome}\n{string.Join('\n', Lines)}";
}

/// <summary>What one runner made of one suite.</summary>
/// <param name="Console">The lines that it printed, trimmed.</param>
/// <param name="Results">What it wrote in its TRX file.</param>
/// <param name="ReportFolder">The folder that it was told to save HTML reports in.</param>
internal sealed record SuiteRun(string[] Console, TestResult[] Results, string ReportFolder)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    public static SuiteRun Read(string console, string trxFile, string reportFolder)
    {
        var trx = XDocument.Load(trxFile);
        var classes = trx.Descendants(Trx + "UnitTest").ToLookup(
            test => (string)test.Attribute("id"),
            test => (string)test.Element(Trx + "TestMethod").Attribute("className"));
        var results = trx.Descendants(Trx + "UnitTestResult").Select(result => new TestResult(
            $"{classes[(string)result.Attribute("testId")].First()} {(string)result.Attribute("testName")}",
            (string)result.Attribute("outcome"),
            (string)result.Descendants(Trx + "ErrorInfo").Elements(Trx + "Message").FirstOrDefault() ?? "",
            Trimmed(string.Join('\n', result.DescendantNodes().OfType<XText>().Select(Unescaped)))));
        return new(Trimmed(console), [.. results], reportFolder);
    }

    /// <summary>The one test whose name has all of these words in it.</summary>
    public TestResult Test(params string[] words) =>
        Assert.Single(Results, result => words.All(word => Regex.IsMatch(result.Name, $@"\b{word}\b")));

    /// <summary>Asserts that a test failed, with these lines in its result, in order, and on the console.</summary>
    public void AssertShows(TestResult test, params string[] lines)
    {
        Assert.True(test.Outcome == "Failed", test.ToString());
        var position = 0;
        foreach (var line in lines)
        {
            position = Array.IndexOf(test.Lines, line, position) + 1;
            Assert.True(position > 0, $"No line '{line}' in its place in {test}");
            Assert.True(Console.Contains(line), $"The console lacks '{line}' of {test}");
        }
    }

    /// <summary>xUnit's own TRX writer puts a backslash before each quote in a test's output.</summary>
    private static string Unescaped(XText text) => text.Value.Replace("\\\"", "\"");

    private static string[] Trimmed(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
