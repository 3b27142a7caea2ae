namespace MagicFrames.Package.Tests;

public class ProfileTests(Feed feed)
{
    private const string Header = "# magicframes.profile version 1";

    // Each loop runs for a fixed number of rounds, and is nearly all that its run does, on a machine of any speed.
    private const string Program = """
        using MagicFrames;
        int[] values = [.. Enumerable.Range(1, 1000)];
        for (var round = 0; round < 20_000; round++)
        {
            _ = args is ["sum"] ? Work.Sum(values, 1) : args is ["count"] ? Work.Count(values, 2) : 0;
        }

        if (args.Length == 0)
        {
            try { Work.Handle(values, 0); } catch (DivideByZeroException e) { Console.WriteLine(e.ToStringWithLocals()); }
        }

        static class Work
        {
            public static int Handle(int[] values, int parts) => Sum(values, parts) + 1;

            public static int Sum(int[] values, int parts)
            {
                var sum = 0;
                foreach (var value in values) sum += value / parts;
                return sum;
            }

            public static int Count(int[] values, int parts)
            {
                var count = 0;
                foreach (var value in values) count += value % parts;
                return count;
            }
        }
        """;

    [Fact]
    public async Task Recorded_runs_merge_and_the_next_build_exempts_only_what_was_hot()
    {
        var app = new UserProject(feed, "App").With("<MagicFramesCaptureLocals>auto</MagicFramesCaptureLocals>").Write("Program.cs", Program);
        var profile = app.PathOf("magicframes.profile");

        var recording = (await app.Build("-p:MagicFramesRecordProfile=true")).Succeeded();
        Assert.Contains("warning MF0032", Assert.Single(recording.Diagnostics.Distinct()));

        (await app.Dotnet(app.Assembly, "sum")).Succeeded();
        Assert.Equal(["Work.Sum(int[], int)"], FunctionsOfWorkIn(profile));
        (await app.Dotnet(app.Assembly, "count")).Succeeded();
        Assert.Equal(["Work.Count(int[], int)", "Work.Sum(int[], int)"], FunctionsOfWorkIn(profile));
        Assert.Equal(Header, File.ReadLines(profile).First());

        await A_run_that_cannot_be_saved_loses_nothing(app, profile);

        var report = string.Join('\n', await app.BuildAndRun());
        Assert.Matches(@"(?s)at Work\.Sum.*magicframes\.profile lists it as hot.*at Work\.Handle.*parts = 0", report);
        Assert.Contains("Work.Sum(int[], int): exempt", File.ReadAllText(app.PathOf("obj/Debug/net10.0/magicframes/capture.txt")));

        File.AppendAllText(profile, "<<<<<<< HEAD\n");
        Assert.Matches(@"magicframes\.profile\(\d+,1\): error MF0031", Assert.Single((await app.Build()).Diagnostics.Distinct()));

        File.Delete(profile);
        Assert.Contains("sum = 0", string.Join('\n', await app.BuildAndRun()));
    }

    private static async Task A_run_that_cannot_be_saved_loses_nothing(UserProject app, string profile)
    {
        var saved = File.ReadAllText(profile);

        // A folder in the way of the draft fails the write for any user; root ignores permissions.
        File.WriteAllText(profile, Header);
        Directory.CreateDirectory(profile + ".new");
        var blocked = (await app.Dotnet(app.Assembly, "sum")).Succeeded();
        Assert.Equal(Header, File.ReadAllText(profile));
        Assert.Contains("Work.Sum(int[], int)", blocked.Text);
        Directory.Delete(profile + ".new");

        File.WriteAllText(profile, "damaged");
        var refused = (await app.Dotnet(app.Assembly, "sum")).Succeeded();
        Assert.Equal("damaged", File.ReadAllText(profile));
        Assert.Contains("line 1 is damaged", refused.Text);

        File.WriteAllText(profile, saved);
    }

    private static IEnumerable<string> FunctionsOfWorkIn(string profile) =>
        File.ReadLines(profile).Where(line => line.StartsWith("Work.", StringComparison.Ordinal)).Select(line => line[..line.LastIndexOf(' ')]);
}
