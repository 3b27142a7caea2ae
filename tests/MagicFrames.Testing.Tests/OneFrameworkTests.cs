namespace MagicFrames.Testing.Tests;

/// <summary>What only one framework does, or what one is enough to show.</summary>
public sealed class OneFrameworkTests(Runs runs)
{
    [Fact]
    public async Task Another_project_that_captures_shows_its_frames()
    {
        var run = await runs.Of("xunit3", Runner.VSTest);

        run.AssertShows(
            run.Test("OtherProjectThrows"),
            "Cause: rates[country]: no key \"de\"",
            "Taxes.RateOf at Taxes.cs:8: return rates[country];",
            "country = \"de\"");
    }

    [Fact]
    public async Task A_report_folder_that_cannot_be_made_is_said_and_changes_nothing_else()
    {
        var notAFolder = Path.Combine(runs.FolderOf("xunit3"), "Suite.csproj");

        var run = await runs.Run("xunit3", Runner.TestingPlatform, notAFolder, "--filter-method", "*.AssertionFails");

        run.AssertShows(Assert.Single(run.Results), "limit = 7001");
        Assert.Contains(run.Console, line => line.Contains($"No report was saved in '{notAFolder}'"));
    }

    [Fact]
    public async Task Nunit_explains_a_failed_assertion_that_the_test_caught()
    {
        var run = await runs.Of("nunit", Runner.VSTest);

        run.AssertShows(run.Test("CaughtAssertionStillFails"), "Shop.Twice(four) = 8");
        Assert.Contains("Assert.That(Shop.Twice(four), Is.Zero)", run.Test("CaughtAssertionStillFails").Message);
    }

    [Fact]
    public async Task Nunit_quotes_a_lambda_as_it_was_written()
    {
        var run = await runs.Of("nunit", Runner.VSTest);

        Assert.Contains("Assert.That(() => seven, Is.Zero)", run.Test("LambdaFails").Message);
    }

    [Fact]
    public async Task Mstest_reads_an_expression_tree_as_it_was_written()
    {
        var run = await runs.Of("mstest", Runner.TestingPlatform);

        run.AssertShows(run.Test("TreeFails"), "six = 6");
        Assert.Contains("Shop.Twice(six) < six", run.Test("TreeFails").Message);
    }

    [Theory]
    [InlineData("nunit")]
    [InlineData("mstest")]
    [InlineData("tunit")]
    public async Task A_test_that_fails_each_retry_shows_its_last_attempt(string suite)
    {
        var run = await runs.Of(suite, Runner.TestingPlatform);

        run.AssertShows(run.Test("EveryAttemptFails"), "++failures = 2");
    }
}
