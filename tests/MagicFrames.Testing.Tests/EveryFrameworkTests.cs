using System.Net;
using System.Text.RegularExpressions;

namespace MagicFrames.Testing.Tests;

/// <summary>What holds in each framework and under each runner. The tests that really fail are in Suites/.</summary>
public sealed partial class EveryFrameworkTests(Runs runs)
{
    private const string Order =
        """order = Order { Total = 2101, Customer = Customer { Name = "Ann", Address = null } }""";

    public static TheoryData<string, Runner> Everywhere =>
        [.. Suite.All.SelectMany(suite => suite.Runners.Select(runner => (suite.Name, runner)))];

    [GeneratedRegex(@"^(Cause:|Report:|MagicFrames |\S+ at \w+\.cs:\d+)")]
    private static partial Regex OurHeading { get; }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task A_failure_shows_its_cause_and_the_variables_of_each_frame(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        run.AssertShows(
            run.Test("CodeUnderTestThrows"),
            "Cause: order.Customer.Address was null",
            "Shop.Label at Shop.cs:19: return prefix + order.Customer.Address!.City;",
            "prefix = \"To \"",
            "Common.CodeUnderTestThrows at Common.cs:17: Shop.Label(order);");
        run.AssertShows(run.Test("AsyncTestThrows"), "Cause: people was 0", "amount = 77", "amount = 77");
        run.AssertShows(run.Test("ReturnedTaskFails"), "Cause: people was 0", "amount = 78");
        run.AssertShows(run.Test("ExtendedTestFails"), "Cause: people was 0", "amount = 79");
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task An_assertion_shows_its_parts_and_the_tests_variables(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        foreach (var name in new[] { "AssertionFails", "ShouldlyFails", "AwesomeFails" })
        {
            var test = run.Test(name);
            run.AssertShows(test, "order.Total = 2101", "Shop.Twice(order.Total) = 4202", "limit = 7001", Order);
        }

        run.AssertShows(run.Test("ExtendedAssertionFails"), "Shop.Twice(five) = 10");
        run.AssertShows(run.Test("EarlierFailureWasCaught"), "odd + 4 = 9");
        Assert.DoesNotContain("odd + 2 = 7", run.Test("EarlierFailureWasCaught").Lines);
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task A_library_still_quotes_the_source_as_it_was_written(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        Assert.Matches(@"Shop\.Twice\(order\.Total\)\s+should be greater than", run.Test("ShouldlyFails").Message);
        Assert.EndsWith(
            "Expected Shop.Twice(order.Total) to be greater than 7001, but found 4202 (difference of -2799).",
            run.Test("AwesomeFails").Message.Trim());
        Assert.Contains(Suite.Named(suite).OwnMessage, run.Test("AssertionFails").Message);
        Assert.DoesNotContain("limit = ", run.Test("AssertionFails").Message);
        Assert.DoesNotContain(run.Console, line => line.Contains("__mf"));
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Of_several_assertions_only_those_that_failed_show_their_parts(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);
        var hasMultiple = !Suite.Named(suite).Defines("NO_MULTIPLE");
        string[] names = hasMultiple ? ["AwesomeScopeFails", "MultipleFails"] : ["AwesomeScopeFails"];

        foreach (var test in names.Select(name => run.Test(name)))
        {
            run.AssertShows(test, "Shop.Twice(one) = 2", "Shop.Twice(three) = 6", "two = 2");
            Assert.DoesNotContain("Shop.Twice(two) = 4", test.Lines);
        }
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Rows_and_parallel_tests_show_only_their_own_values(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);
        (TestResult Test, string Own, string Others)[] pairs =
        [
            (run.Test("RowFails", "11"), "number + 100 = 111", "number + 100 = 113"),
            (run.Test("RowFails", "13"), "number + 100 = 113", "number + 100 = 111"),
            (run.Test("Left", "BothFailAtOnce"), "own = 1001", "own = 2001"),
            (run.Test("Right", "BothFailAtOnce"), "own = 2001", "own = 1001"),
        ];

        foreach (var (test, own, others) in pairs)
        {
            // The last part has a value only if both tests were running at once.
            run.AssertShows(test, own);
            Assert.Equal(test.Name.Contains("BothFailAtOnce"), test.Lines.Contains("await Meet(Side) = 0"));
            Assert.DoesNotContain(others, test.Lines);
        }
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Failing_set_up_and_clean_up_are_explained_too(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        run.AssertShows(run.Test("ConstructorFails"), "Cause: people was 0", "amount = 31");
        run.AssertShows(run.Test("FieldInitializerFails"), "Cause: people was 0", "amount = 32");
        run.AssertShows(run.Test("SetUpFails"), "Cause: people was 0", "amount = 33");
        run.AssertShows(run.Test("SharedSetUpFails"), "Cause: people was 0", "amount = 34");
        run.AssertShows(run.Test("CleanUpFails"), "Cause: people was 0", "amount = 35");
        run.AssertShows(run.Test("StaticConstructorFails"), "Cause: people was 0", "amount = 36");
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Every_test_keeps_its_outcome_and_only_failures_print_more(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        Assert.Contains(run.Results, test => test.Outcome == "Passed");
        foreach (var test in run.Results)
        {
            var expected = OutcomeByName(test.Name);
            Assert.True(expected == test.Outcome, test.ToString());
            Assert.True(expected == "Failed" == test.Lines.Any(OurHeading.IsMatch), test.ToString());
        }
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task Each_failure_gets_a_page_of_its_own(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);

        Assert.All(run.Results.Where(test => test.Outcome == "Failed"), test => Assert.NotEmpty(PageOf(test)));
        Assert.Contains("order.Customer.Address was null", PageOf(run.Test("CodeUnderTestThrows")));
        Assert.Contains("number + 100 = 111", PageOf(run.Test("RowFails", "11")));
        Assert.Contains("number + 100 = 113", PageOf(run.Test("RowFails", "13")));
        Assert.Empty(Directory.GetFiles(run.ReportFolder, "*Skips*"));
    }

    [Theory, MemberData(nameof(Everywhere))]
    public async Task No_secret_is_shown(string suite, Runner runner)
    {
        var run = await runs.Of(suite, runner);
        var pages = Directory.GetFiles(run.ReportFolder).Select(File.ReadAllText);

        run.AssertShows(run.Test("SecretIsCompared"), "password.Trim() = [redacted]");
        Assert.DoesNotContain(run.Console.Concat(pages), text => text.Contains("hunter2"));
    }

    private static string OutcomeByName(string name)
    {
        if (name.Contains("Passes") || name.Contains("12"))
        {
            return "Passed";
        }

        return name.Contains("Skips") ? "NotExecuted" : "Failed";
    }

    /// <summary>The text of the page that a test's output names.</summary>
    private static string PageOf(TestResult test)
    {
        const string Label = "Report: ";
        var line = test.Lines.FirstOrDefault(line => line.StartsWith(Label, StringComparison.Ordinal));
        Assert.True(line is not null, test.ToString());
        return WebUtility.HtmlDecode(Regex.Replace(File.ReadAllText(line[Label.Length..]), "<[^>]*>", ""));
    }
}
