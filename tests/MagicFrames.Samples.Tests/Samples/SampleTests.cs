using System.Text.RegularExpressions;

namespace MagicFrames.Samples.Tests.Samples;

public class SampleTests
{
    [Fact]
    public async Task Quadratic_finds_both_roots() =>
        Assert.Equal(new SampleRun("x = 4 or -3  (Discriminant is 49)", ""), await SampleRun.Of("Quadratic"));

    [Fact]
    public async Task Guide_prints_what_its_pages_say()
    {
        static string WithoutTimes(string text) => System.Text.RegularExpressions.Regex.Replace(text.ReplaceLineEndings("\n"), @"\([\d.]+ ms\)", "");
        var output = WithoutTimes((await SampleRun.Of("Guide")).Output);
        var trace = WithoutTimes(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "debugging.md"))).Split("```text\n")[1].Split("```")[0];

        const string OfGuide = "13 6.5 halved\n39 19.5 0\n1\n63\n1\nwidth by height\n"
            + "holds used, but not unused\n5\nbefore and after\n";
        Assert.StartsWith($"{OfGuide}{trace}Gives the size of a number.\nFlip the sign.\nInstrumented.cs:", output);
        Assert.EndsWith("going on\nquantity 0\n1", output);
    }

    [Fact]
    public async Task Training_learns_stops_early_and_writes_a_checkpoint_and_a_plot()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var run = await SampleRun.Of("Training", folder.FullName);
            Assert.Empty(run.Error);
            Assert.Contains("Epoch ", run.Output);
            Assert.InRange(NumberAfter("Test accuracy:", run), 0.9, 1);
            Assert.InRange(NumberAfter("Epochs run:", run), 21, 299);
            Assert.Equal(NumberAfter("Best epoch:", run) + 20, NumberAfter("Epochs run:", run));
            Assert.Equal(["best.json", "loss.png"], folder.GetFiles().Select(file => file.Name).Order());
            Assert.Equal("PNG"u8, File.ReadAllBytes(Path.Combine(folder.FullName, "loss.png")).AsSpan(1, 3));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public async Task Simulation_gives_the_same_spikes_both_ways_and_warns_of_the_parts_that_it_leaves_out()
    {
        var run = await SampleRun.Of("Simulation");
        Assert.True(NumberAfter("Run:", run) > 10);
        Assert.Contains("Same spikes: True", run.Output);

        var line = 1 + Array.FindIndex(File.ReadAllLines(Repository.PathOf("samples/Simulation/Program.cs")), text => text.Contains("_ = new SpikeMonitor"));
        Assert.Collection(
            run.Error.ReplaceLineEndings("\n").Split('\n'),
            forgotten => Assert.Equal(
                $"warning: the SpikeMonitor created at Program.cs:{line} is in no variable, so Run leaves it out.",
                forgotten),
            unseen => Assert.StartsWith("warning: Run cannot see 'monitors'. It is an outer variable", unseen));
    }

    [Fact]
    public async Task Cookbook_runs_every_recipe() => Assert.Equal(
        """
        # CallersClass
        written in Animal, running as Dog
        # CallerChain
        Validate < Handle
        # NamedCallers
        dropped
        Show may not call DropTables.
        # OutsideCalls
        balance 105, deposits by customers 1
        # VariableNames
        width is 3
        <theta>
        # EveryFunction
        area 12, diagonal 5
        # Registry
        Bill, Greet
        Hello, Ann
        Ann owes 30
        # DryRun
        would run () => jobs.Remove("old")
        old, new
        new
        # Memoised
        2880067194370816120
        # Calculator
        15
        0.75
        -2
        """,
        (await SampleRun.Of("Cookbook")).Output);

    private static double NumberAfter(string label, SampleRun run) =>
        double.Parse(Assert.Single(Regex.Matches(run.Output, $@"{label} +([\d.]+)")).Groups[1].Value);
}
