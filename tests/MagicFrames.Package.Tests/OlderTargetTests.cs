using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace MagicFrames.Package.Tests;

public class OlderTargetTests(Feed feed)
{
    private const string Marked = """
        using MagicFrames;

        [assembly: CaptureLocals]

        public static class Marked
        {
            [Redacted] public static string Secret = "";

            [Traced, Narrated, Measured, Inspectable, ContinueOnError, Hook("tick", Order = 1)]
            public static int Share(int cake, int people) { return cake / people; }
        }
        """;

    [Fact]
    public async Task Older_targets_are_built_as_written_with_one_message()
    {
        var library = Library("<TargetFrameworks>netstandard2.0;net10.0;net8.0;net472</TargetFrameworks>");

        var build = (await library.Build()).WithoutWarnings();

        var message = Assert.Single(build.Lines, line => line.Contains("MagicFrames:"));
        Assert.Contains("as it is written for netstandard2.0, net8.0, net472,", message);
        string[] TypesFor(string target) => TypesIn(File.OpenRead(library.PathOf($"bin/Debug/{target}/Library.dll")));
        Assert.All(["netstandard2.0", "net8.0", "net472"], target => Assert.Equal(["Marked"], TypesFor(target)));
        Assert.True(File.Exists(library.PathOf("obj/Debug/net10.0/magicframes/passed.txt")));
    }

    [Fact]
    public async Task A_project_with_no_supported_target_is_warned()
    {
        var build = await Library("<TargetFramework>netstandard2.0</TargetFramework>").Build();

        Assert.Contains("warning MF0022", Assert.Single(build.Succeeded().Diagnostics.Distinct()));
    }

    [Fact]
    public void Older_targets_have_every_attribute_that_a_user_writes_and_nothing_else()
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"MagicFrames.{feed.Version}.nupkg"));
        string[] PublicTypesFor(string target)
        {
            var assembly = new MemoryStream();
            package.GetEntry($"lib/{target}/MagicFrames.dll").Open().CopyTo(assembly);
            assembly.Position = 0;
            return TypesIn(assembly, "MagicFrames");
        }

        var attributes = PublicTypesFor("net10.0").Where(name => name.EndsWith("Attribute", StringComparison.Ordinal));
        Assert.Equal(attributes, PublicTypesFor("netstandard2.0"));
    }

    /// <summary>Nested types have no namespace, so the default finds all that the rewriter could add to the library.</summary>
    private static string[] TypesIn(Stream assembly, string space = "")
    {
        using var file = new PEReader(assembly);
        var reader = file.GetMetadataReader();
        return
        [
            .. reader.TypeDefinitions.Select(reader.GetTypeDefinition).Where(type => reader.GetString(type.Namespace) == space)
                .Select(type => reader.GetString(type.Name)).Where(name => name != "<Module>").Order(),
        ];
    }

    private UserProject Library(string targets) => new UserProject(feed, "Library").Write("Marked.cs", Marked).With($"""
        <OutputType>Library</OutputType><TargetFramework /><ImplicitUsings /><Nullable />{targets}
        <MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>
        """);
}
