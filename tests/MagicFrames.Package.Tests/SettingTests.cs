namespace MagicFrames.Package.Tests;

public class SettingTests(Feed feed)
{
    private const string Program = """
        using MagicFrames;
        try { Cake.Share(args.Length); } catch (Exception e) { Console.WriteLine(string.Join(",", e.GetFrames().SelectMany(frame => frame.Variables).Select(each => each.Name).Prepend("held"))); }
        static class Cake { public static int Share(int people) => 8 / people; }
        """;

    [Fact]
    public async Task The_profile_is_an_input_of_the_build_and_auto_steps_aside_in_an_editor()
    {
        var app = new UserProject(feed, "App").With("<MagicFramesCaptureLocals>auto</MagicFramesCaptureLocals>").Write("Program.cs", Program);
        Assert.Contains("people", (await app.BuildAndRun())[0]);

        app.Write("magicframes.profile", "# magicframes.profile version 1\nCake.Share(int) 50.00%\n");
        Assert.DoesNotContain("people", (await app.BuildAndRun())[0]);
        Assert.Contains("Cake.Share(int): exempt", await File.ReadAllTextAsync(app.PathOf("obj/Debug/net10.0/magicframes/capture.txt")));

        app.Write("magicframes.profile", "# magicframes.profile version 1\n<<<<<<< ours\n");
        Assert.Contains("magicframes.profile(2,1): error MF0031", Assert.Single((await app.Build()).Diagnostics.Distinct()));

        File.Delete(app.PathOf("magicframes.profile"));
        var inEditor = (await app.Build("-p:BuildingInsideVisualStudio=true")).WithoutWarnings();
        Assert.Single(inEditor.Lines, line => line.Contains("so that hot reload works"));
        Assert.Equal(["held"], (await app.Dotnet(app.Assembly)).Lines);
    }

    [Fact]
    public async Task Settings_that_would_mislead_get_a_warning_each()
    {
        var library = new UserProject(feed, "Library").Write("Cake.cs", "public class Cake;");
        library.With(
            "<OutputType>Library</OutputType><MagicFramesCaptureLocals>ture</MagicFramesCaptureLocals><MagicFramesRecordProfile>true</MagicFramesRecordProfile>",
            library.Package.Replace("/>", """PrivateAssets="all" />"""));

        Assert.Collection(
            (await library.Build()).Succeeded().Diagnostics.Distinct(),
            line => Assert.Contains("warning MF0030: MagicFramesCaptureLocals is 'ture'", line),
            line => Assert.Contains("warning MF0032", line),
            line => Assert.Contains("warning MF0021: The reference to MagicFrames has PrivateAssets=\"all\"", line));
    }
}
