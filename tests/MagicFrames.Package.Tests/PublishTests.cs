namespace MagicFrames.Package.Tests;

/// <summary>One program with every feature prints the same on each runtime.</summary>
public class PublishTests(Feed feed)
{
    private static string[] Expected => File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Programs", "Features.txt"));

    [Theory]
    [InlineData("PublishTrimmed")]
    [InlineData("PublishAot")]
    public async Task A_published_program_gives_the_same_output_with_no_warning(string property)
    {
        Assert.SkipWhen(property == "PublishAot" && !IsOnThePath("clang") && !IsOnThePath("gcc"), "Native AOT needs clang or gcc to link, and neither is on the PATH.");
        var app = Features().With($"<{property}>true</{property}><TrimmerSingleWarn>false</TrimmerSingleWarn>");

        (await app.Dotnet("publish", "-c", "Release", "--use-current-runtime", "-o", "published")).WithoutWarnings();

        Assert.Equal(Expected, (await Command.Run(app.PathOf("published/App"), app.Folder)).Succeeded().Lines);
    }

    [Fact]
    public async Task An_ordinary_build_gives_that_output_too() => Assert.Equal(Expected, await Features().With().BuildAndRun());

    [Fact]
    public async Task So_does_WebAssembly()
    {
        Assert.SkipUnless(IsOnThePath("node"), "WebAssembly runs in Node.js here, which is not on the PATH.");
        var app = Features().With("<WasmEnableHotReload>false</WasmEnableHotReload><CompressionEnabled>false</CompressionEnabled>", sdk: "Microsoft.NET.Sdk.WebAssembly")
            .Write("main.mjs", "import { dotnet } from './bin/Debug/net10.0/wwwroot/_framework/dotnet.js'; await dotnet.run();");

        (await app.Build()).WithoutWarnings();

        Assert.Equal(Expected, (await Command.Run("node", app.Folder, "main.mjs")).Succeeded().Lines);
    }

    private static bool IsOnThePath(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    private UserProject Features() => new UserProject(feed, "App").Copy("Features.cs").Copy("Exceptions.cs", "Exceptions.cs");
}
