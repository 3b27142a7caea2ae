namespace MagicFrames.Package.Tests;

/// <summary>
/// Programs/Site, a web app with many source generators and with Razor. It is built once, and then asked for its pages
/// through WebApplicationFactory.
/// </summary>
public sealed class BuiltSite(Feed feed) : IAsyncLifetime
{
    private static readonly string[] Paths =
    [
        "/twice/4", "/handler", "/generated", "/projection", "/lamp", "/fuse", "/defined/x", "/openapi/v1.json",
        "/basket/0", "/basket/1", "/basket/2", "/basket/3", "/statements/2", "/Share/0", "/Share/1", "/Share/3", "/Menu",
        "/Order",
    ];

    private string answers;

    public SymbolDocument[] Documents { get; private set; }

    internal UserProject Project { get; private set; }

    public string AnswerTo(string path) => File.ReadAllText(Path.Combine(answers, $"{path.Replace('/', '-')}.answer"));

    public async ValueTask InitializeAsync()
    {
        var parent = Directory.CreateDirectory(Path.Combine(feed.Root, "site, a=b")).FullName;
        Project = new UserProject(feed, "Site", parent).CopyFolder("Site")
            .Write("extra.rsp", "-define:FROM_RESPONSE_FILE")
            .Write("link.json", """{ "documents": { "/*": "https://example.invalid/*" } }""");
        Project.With(
            """
            <MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>
            <EnableRequestDelegateGenerator>true</EnableRequestDelegateGenerator>
            <EnableConfigurationBindingGenerator>true</EnableConfigurationBindingGenerator>
            <GenerateDocumentationFile>true</GenerateDocumentationFile><NoWarn>$(NoWarn);CS1591</NoWarn>
            <EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>
            <CompilerResponseFile>extra.rsp</CompilerResponseFile>
            <EnableSourceLink>false</EnableSourceLink><SourceLink>link.json</SourceLink>
            """,
            Project.Package + """
            <PackageReference Include="CommunityToolkit.Mvvm" Version="8.4.2" />
            <PackageReference Include="Microsoft.AspNetCore.OpenApi" Version="10.0.12" />
            <PackageReference Include="Pure.DI" Version="2.5.7" />
            <PackageReference Include="Riok.Mapperly" Version="4.3.1" />
            """,
            "Microsoft.NET.Sdk.Web");
        var client = new UserProject(feed, "SiteClient", parent).CopyFolder("SiteClient").With(items: """
            <PackageReference Include="Microsoft.AspNetCore.Mvc.Testing" Version="10.0.12" />
            <ProjectReference Include="../Site/Site.csproj" />
            """);

        (await client.Build()).WithoutWarnings();

        Documents = Symbols.DocumentsOf(Project.Assembly);
        answers = Path.GetDirectoryName(client.Assembly);
        (await Command.Dotnet(answers, [client.Assembly, .. Paths])).Succeeded();
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
