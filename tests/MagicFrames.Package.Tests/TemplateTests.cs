using System.Xml.Linq;

namespace MagicFrames.Package.Tests;

public class TemplateTests(Feed feed)
{
    private const string Magic = """
        /// <summary>Uses a declared result.</summary>
        public static class Added
        {
            /// <summary>Doubles.</summary>
            public static int Twice(int n)
            {
                MagicFrames.Magic.Call((int n, out int twice) => { twice = n * 2; });
                return twice;
            }
        }
        """;

    [Theory]
    [InlineData("classlib")]
    [InlineData("webapi")]
    [InlineData("worker")]
    [InlineData("blazor")]
    public async Task A_template_builds_with_capture_on_and_no_warning(string template)
    {
        var project = await FromTemplate(template);

        (await project.Build()).WithoutWarnings();

        Assert.Contains(File.ReadLines(project.PathOf("obj/Debug/net10.0/magicframes/compile.txt")), line => line.Contains("compile") && line.EndsWith("Added.cs", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_console_template_runs_the_quadratic_formula_and_an_editor_finds_nothing_wrong_with_it()
    {
        var project = (await FromTemplate("console")).Copy("Quadratic.cs");

        Assert.Equal(["x = 4 or -3  (Discriminant is 49)"], await project.BuildAndRun("-warnaserror"));
        Assert.DoesNotContain("MagicFramesResults", await File.ReadAllTextAsync(project.Assembly));

        // With the rewrite off, the compiler sees what an editor does.
        (await project.Build("-c", "Editor", "-p:DesignTimeBuild=true", "-warnaserror")).WithoutWarnings();
        Assert.False(Directory.Exists(project.PathOf("obj/Editor/net10.0/magicframes")));
    }

    [Fact]
    public async Task The_xunit_template_runs_and_coverlet_reports_what_it_does_without_the_package()
    {
        UserProject Library(string name, string items) => new UserProject(feed, name)
            .With("<OutputType>Library</OutputType><MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>", items)
            .Write("Orders.cs", $"namespace {name}; {File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Programs", "Orders.cs"))}");
        var plain = Library("Plain", "");
        var captured = Library("Captured", null);
        var tests = await FromTemplate("xunit", $"""<ProjectReference Include="{plain.PathOf("Plain.csproj")};{captured.PathOf("Captured.csproj")}" />""");
        tests.Write("UnitTest1.cs", """
            public class Tests
            {
                [Fact] public void Doubles() => Assert.Equal(4, Added.Twice(2));
                [Fact] public async Task Both_agree() => Assert.Equal(await Plain.Orders.Run(), await Captured.Orders.Run());
            }
            """);

        (await tests.Dotnet("test", "--collect", "XPlat Code Coverage", "--results-directory", "results")).Succeeded();

        var report = XDocument.Load(Directory.GetFiles(tests.PathOf("results"), "coverage.cobertura.xml", SearchOption.AllDirectories)[0]);
        var assemblies = report.Descendants("package").ToDictionary(package => package.Attribute("name").Value);
        Assert.Equal(["Captured", "Plain"], assemblies.Keys.Order());
        Assert.Contains(Coverage(assemblies["Plain"]), line => line.EndsWith("False", StringComparison.Ordinal));
        Assert.Equal(Coverage(assemblies["Plain"]), Coverage(assemblies["Captured"]));
        Assert.All(assemblies["Captured"].Descendants("class"), type => Assert.EndsWith("Captured/Orders.cs", type.Attribute("filename").Value.Replace('\\', '/')));

        static string[] Coverage(XElement assembly) =>
        [
            .. (from method in assembly.Descendants("method")
                from line in method.Descendants("line")
                select $"{method.Attribute("name").Value} {line.Attribute("number").Value} {line.Attribute("hits").Value != "0"}").Order(),
        ];
    }

    [Fact]
    public async Task A_file_based_app_is_rewritten_again_when_it_is_edited()
    {
        var app = new UserProject(feed, "Script");
        foreach (var value in new[] { 1, 2, 3 })
        {
            app.Write("app.cs", $"#!/usr/bin/env dotnet\n#:package MagicFrames@{feed.Version}\nvar n = {value};\nProbe.Look();\n{UserProject.Look}");

            Assert.Equal([$"app.cs:4 n={value}"], (await app.Dotnet("run", "app.cs")).Succeeded().Lines);
        }
    }

    private async Task<UserProject> FromTemplate(string template, string item = null)
    {
        var project = new UserProject(feed, "Made").Write("Added.cs", Magic);
        (await project.Dotnet("new", template, "--no-restore", "--no-update-check")).Succeeded();
        var added = $"<PropertyGroup><MagicFramesCaptureLocals>true</MagicFramesCaptureLocals></PropertyGroup><ItemGroup>{item ?? project.Package}</ItemGroup></Project>";
        return project.Write("Made.csproj", (await File.ReadAllTextAsync(project.PathOf("Made.csproj"))).Replace("</Project>", added));
    }
}
