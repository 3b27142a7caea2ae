using MagicFrames.Package.Tests;

namespace MagicFrames.Testing.Tests;

/// <summary>Writes a suite's project as a user would, with one reference to us, and builds it.</summary>
internal static class SuiteProject
{
    private const string TestingPlatform = """
        <OutputType>Exe</OutputType>
        <EnableMSTestRunner>true</EnableMSTestRunner>
        <EnableNUnitRunner>true</EnableNUnitRunner>
        <UseMicrosoftTestingPlatformRunner>true</UseMicrosoftTestingPlatformRunner>
        """;

    private const string EveryAnalyzer = """
        <AnalysisMode>All</AnalysisMode>
        <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        """;

    private const string NoAnalyzers = "<RunAnalyzers>false</RunAnalyzers>";

    public static Task<Outcome> Build(Suite suite, string folder, Packages ours)
    {
        string[] libraries = ["Shouldly/4.3.0", "AwesomeAssertions/9.6.0", $"MagicFrames.Testing/{ours.Version}"];
        var properties = $"""
            <DefineConstants>$(DefineConstants);{suite.Symbols}</DefineConstants>
            {(suite.TrxOption is null ? "" : TestingPlatform)}
            {(suite.RunsAnalyzers ? EveryAnalyzer : NoAnalyzers)}
            """;
        var items = $"""
            <None Update="xunit.runner.json" CopyToOutputDirectory="PreserveNewest" />
            {string.Concat(suite.Packages.Concat(libraries).Select(Reference))}
            {(suite.Defines("TAXES") ? WriteCodeUnderTest(folder + "-taxes", ours) : "")}
            """;
        Copy(folder, "Shop.cs", "Common.cs", suite.File, "xunit.runner.json");
        Write(Path.Combine(folder, "Suite.csproj"), properties, items, ours);
        return Command.Dotnet(folder, "build", "-tl:off", "-clp:NoSummary");
    }

    /// <summary>Gives the reference to a project that captures by its own choice.</summary>
    private static string WriteCodeUnderTest(string folder, Packages ours)
    {
        const string Captures = "<MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>";
        var project = Path.Combine(folder, "Taxes.csproj");
        Copy(folder, "Taxes.cs");
        Write(project, Captures + NoAnalyzers, Reference($"MagicFrames/{ours.Version}"), ours);
        return $"""<ProjectReference Include="{project}" />""";
    }

    private static string Reference(string package) =>
        $"""<PackageReference Include="{package.Split('/')[0]}" Version="{package.Split('/')[1]}" />""";

    private static void Copy(string folder, params string[] files)
    {
        Directory.CreateDirectory(folder);
        foreach (var file in files)
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, "Suites", file), Path.Combine(folder, file));
        }
    }

    private static void Write(string project, string properties, string items, Packages ours) =>
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RestoreAdditionalProjectSources>{ours.Feed}</RestoreAdditionalProjectSources>
                <NuGetAudit>false</NuGetAudit>
                <NoWarn>NU1603</NoWarn>
                <SatelliteResourceLanguages>en</SatelliteResourceLanguages>
                <TieredPGO>false</TieredPGO>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                {items}
              </ItemGroup>
            </Project>
            """);
}
