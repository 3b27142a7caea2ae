using System.Reflection.Metadata;
using System.Security.Cryptography;
using System.Text;

namespace MagicFrames.Package.Tests;

public class SourceTests(Feed feed)
{
    [Fact]
    public async Task Files_are_read_as_people_save_them_and_wherever_they_lie()
    {
        var parent = Path.Combine(feed.Root, "C# 100% done");
        var app = new UserProject(feed, "App", parent);
        (string Path, Encoding Encoding, string NewLine)[] files =
        [
            ("Bom.cs", new UTF8Encoding(true), "\n"), ("Wide.cs", Encoding.Unicode, "\r\n"), ("WideBig.cs", Encoding.BigEndianUnicode, "\n"),
            ("Größe.cs", new UTF8Encoding(false), "\r"), ("a b/Same.cs", null, "\n"), ("semi;colon, comma/Same.cs", null, "\n"), ("50%20#/Same.cs", null, "\n"), ("../Linked.cs", null, "\n"),
        ];
        foreach (var (index, (path, encoding, newLine)) in files.Index())
        {
            app.Write(path, $"static class C{index} {{{newLine}public static void Run() {{ var café = \"é{index}\";{newLine}Probe.Look(); }} }} // no last newline", encoding);
        }

        app.With(items: app.Package + """<Compile Include="../Linked.cs" />""").Write("Probe.cs", UserProject.Look)
            .Write("Program.cs", "Console.OutputEncoding = new System.Text.UTF8Encoding(false);" + string.Concat(files.Select((_, i) => $"C{i}.Run();")));

        // The project is reached through a symbolic link, as in macOS's temporary folder. On Windows few may make one.
        var link = OperatingSystem.IsWindows() ? parent : Directory.CreateSymbolicLink(Path.Combine(feed.Root, "link"), parent).FullName;
        (await Command.Dotnet(feed.Root, "build", Path.Combine(link, "App"), "-tl:off", "-clp:NoSummary")).WithoutWarnings();

        var run = await app.Dotnet(app.Assembly);
        Assert.Equal(files.Select((file, i) => $"{Path.GetFileName(file.Path)}:3 café=é{i}"), run.Succeeded().Lines);
    }

    [Fact]
    public async Task A_projects_code_page_is_honoured()
    {
        var app = new UserProject(feed, "App").With("<CodePage>1251</CodePage>");
        File.WriteAllBytes(app.PathOf("Program.cs"), [.. "MagicFrames.Magic.Call(() => (word: \""u8, 0xC6, .. "\", n: 1)); Console.WriteLine((int)word[0]);"u8]);

        Assert.Equal([$"{(int)'Ж'}"], await app.BuildAndRun());
    }

    [Fact]
    public async Task The_users_diagnostics_come_once_at_their_own_place_under_their_own_editorconfig()
    {
        const string Body = """
            {
                public static int Run(int n)
                {
                    MagicFrames.Magic.Call((int n) => (twice: n * 2, spare: 0)); Probe.Look(); int unused; string text = null;
                    return twice + text!.Length;
                }
            }
            """;
        var app = new UserProject(feed, "App").With("<OutputType>Library</OutputType><MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>")
            .Write("Probe.cs", UserProject.Look).Write("Loud/A.cs", "static class A\n" + Body).Write("Quiet/B.cs", "static class B\n" + Body)
            .Write(".editorconfig", "root = true\n[Quiet/*.cs]\ndotnet_diagnostic.CS8600.severity = none\ndotnet_diagnostic.CS0168.severity = none\n");
        string[] Places(Outcome build) => [.. build.Diagnostics.Select(line => string.Join(':', line[(app.Folder.Length + 1)..].Replace('\\', '/').Split(':')[..2])).Order()];

        var build = await app.Dotnet("msbuild", "-restore", "-tl:off", "-clp:NoSummary");
        Assert.Equal(["Loud/A.cs(5,110): warning CS8600", "Loud/A.cs(5,88): warning CS0168"], Places(build.Succeeded()));

        app.Write("Loud/A.cs", "static class A { static void Run() { Probe.Look(); int wrong = \"text\"; } }");
        Assert.Equal(["Loud/A.cs(1,64): error CS0029"], Places(await app.Dotnet("msbuild", "-tl:off", "-clp:NoSummary")));
    }

    [Fact]
    public async Task The_code_style_analyzers_warn_only_of_what_no_frame_reads()
    {
        var app = new UserProject(feed, "App").With("<OutputType>Library</OutputType><EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>")
            .Write(".editorconfig", "root = true\n[*.cs]\ndotnet_diagnostic.IDE0059.severity = warning\ndotnet_diagnostic.IDE0060.severity = warning\n")
            .Write("Probe.cs", UserProject.Look).Write("Work.cs", """
                static class Work
                {
                    public static void Framed(int given) { var seen = Math.Abs(1); Probe.Look(); }
                    public static void Magic() { var named = Math.Abs(2); MagicFrames.Magic.Call((int named) => Console.WriteLine(named)); }
                    public static void Plain() { var unseen = Math.Abs(3); }
                }
                """);

        Assert.Contains("Work.cs(5,38): warning IDE0059", Assert.Single((await app.Build()).Succeeded().Diagnostics.Distinct()));
    }

    [Fact]
    public async Task Builds_are_deterministic_and_every_embedded_path_is_mapped()
    {
        var apps = Enumerable.Range(0, 2).Select(_ => new UserProject(feed, "App")
            .With("<PathMap>$(MSBuildProjectDirectory)=/src</PathMap><MagicFramesCaptureLocals>true</MagicFramesCaptureLocals>")
            .Write("Program.cs", """
                using MagicFrames;
                try { Local.Fail(); }
                catch (Exception e) { Console.WriteLine($"{e.GetFrames()[0].Site.File} {e.Message} {e.StackTrace!.Split('\n')[0].Split(" in ")[1].Trim()}"); }
                file static class Local
                {
                    public static void Fail() => throw new TimeoutException(Where() + Self.Attributes().Count);
                    static string Where(CallSiteInfo site = default) => site.File;
                }
                """)).ToArray();

        foreach (var app in apps)
        {
            Assert.Equal(["/src/Program.cs /src/Program.cs0 /src/Program.cs:line 6"], await app.BuildAndRun());
        }

        Assert.Equal(await File.ReadAllBytesAsync(apps[0].Assembly), await File.ReadAllBytesAsync(apps[1].Assembly));

        // A debugger opens the user's file only if its hash is the one in the symbols.
        using var symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(apps[0].Assembly, "pdb")));
        var reader = symbols.GetMetadataReader();
        var document = reader.Documents.Select(reader.GetDocument).Single(each => reader.GetString(each.Name) == "/src/Program.cs");
        Assert.Equal(SHA256.HashData(await File.ReadAllBytesAsync(apps[0].PathOf("Program.cs"))), reader.GetBlobBytes(document.Hash));
    }
}
