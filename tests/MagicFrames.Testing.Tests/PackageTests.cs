using System.IO.Compression;
using System.Xml.Linq;
using MagicFrames.Package.Tests;

namespace MagicFrames.Testing.Tests;

public sealed class PackageTests(Runs runs)
{
    [Fact]
    public async Task With_every_analyzer_on_only_the_users_own_files_get_warnings()
    {
        var warnings = (await runs.Build("xunit2")).Succeeded().Diagnostics;

        Assert.Contains(warnings, warning => warning.Contains("warning CA"));
        Assert.DoesNotContain(warnings, warning => warning.Contains("MagicFramesTesting") || warning.Contains("__mf"));
    }

    [Fact]
    public async Task The_projects_own_choice_of_capture_stands()
    {
        (await runs.Build("xunit2")).Succeeded();
        var folder = runs.FolderOf("xunit2");
        var props = Path.Combine(folder, "Own.props");
        File.WriteAllText(props, """
            <Project><PropertyGroup><MagicFramesCaptureLocals>auto</MagicFramesCaptureLocals></PropertyGroup></Project>
            """);

        var setting = await Command.Dotnet(
            folder, "msbuild", "-getProperty:MagicFramesCaptureLocals", $"-p:DirectoryBuildPropsPath={props}");

        Assert.Equal("auto", setting.Text.Trim());
    }

    [Fact]
    public void The_package_brings_in_no_framework()
    {
        using var package = ZipFile.OpenRead(runs.Packages.FileOf("MagicFrames.Testing"));
        using var nuspec = package.GetEntry("MagicFrames.Testing.nuspec").Open();

        var dependencies = XDocument.Load(nuspec).Descendants().Where(each => each.Name.LocalName == "dependency");

        Assert.Equal(["MagicFrames"], dependencies.Select(each => (string)each.Attribute("id")).Distinct());
    }
}
