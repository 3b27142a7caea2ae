namespace MagicFrames.Package.Tests;

public class IncrementalTests(Feed feed)
{
    [Fact]
    public async Task A_build_is_never_stale_and_does_nothing_when_nothing_changed()
    {
        var app = new UserProject(feed, "App").With().Write("Probe.cs", UserProject.Look).Write("Program.cs", "var n = 1; Probe.Look(); Run(); partial class Program { static partial void Run(); }");
        Assert.Equal(["Program.cs:1 n=1"], await app.BuildAndRun());

        var written = Directory.GetFiles(app.PathOf("obj/Debug"), "*", SearchOption.AllDirectories).ToDictionary(file => file, File.GetLastWriteTimeUtc);
        (await app.Build()).WithoutWarnings();
        Assert.Empty(written.Where(file => File.GetLastWriteTimeUtc(file.Key) != file.Value).Select(file => Path.GetFileName(file.Key)));

        app.Write("Program.cs", "var n = 2; Probe.Look(); Run(); partial class Program { static partial void Run(); }");
        app.Write("Added.cs", "partial class Program { static partial void Run() => Probe.Look(); }");
        Assert.Equal(["Program.cs:1 n=2", "Added.cs:1"], await app.BuildAndRun());

        // A rename keeps the file's time.
        File.Move(app.PathOf("Added.cs"), app.PathOf("Renamed.cs"));
        Assert.Equal(["Program.cs:1 n=2", "Renamed.cs:1"], await app.BuildAndRun());

        File.Delete(app.PathOf("Renamed.cs"));
        Assert.Equal(["Program.cs:1 n=2"], await app.BuildAndRun());
        Assert.Empty(Directory.GetFiles(app.Folder, "Renamed.cs", SearchOption.AllDirectories));

        (await app.Dotnet("clean")).Succeeded();
        Assert.False(Directory.Exists(app.PathOf("obj/Debug/net10.0/magicframes")));
    }

    [Fact]
    public async Task An_edit_to_a_body_keeps_the_reference_assembly_and_embeds_only_the_users_text()
    {
        static string Code(string body) => $$"""
            public class Cake
            {
                public int Share(int people) { {{body}} return 8 / people; }
                public class Slice { public void Eat(int[] bites) { Probe.Look(); bites[0]++; } }
            }
            """;
        var library = new UserProject(feed, "Library").With("<OutputType>Library</OutputType><MagicFramesCaptureLocals>true</MagicFramesCaptureLocals><EmbedAllSources>true</EmbedAllSources>")
            .Write("Probe.cs", UserProject.Look);
        async Task<byte[]> ReferenceAssembly(string body)
        {
            (await library.Write("Cake.cs", Code(body)).Build()).WithoutWarnings();
            return await File.ReadAllBytesAsync(library.PathOf("obj/Debug/net10.0/ref/Library.dll"));
        }

        // No lambda is added: the compiler itself puts a closure's class in the reference assembly.
        Assert.Equal(await ReferenceAssembly(""), await ReferenceAssembly("var guests = int.Parse(\"1\");\npeople += 2 / guests;"));

        var embedded = Symbols.DocumentsOf(library.Assembly).Where(each => Path.GetFileName(each.Path) == "Cake.cs" && each.Embedded is not null);
        Assert.Equal(await File.ReadAllTextAsync(library.PathOf("Cake.cs")), Assert.Single(embedded).Embedded);
    }

    [Fact]
    public async Task A_changed_property_is_seen_and_a_failed_build_fails_again()
    {
        var app = new UserProject(feed, "App").With().Write("Program.cs", """
            using MagicFrames;
            try { _ = 1 / args.Length; } catch (Exception e) { Console.WriteLine(e.GetFrames().Count); }
            #if BROKEN
            Magic.Call((int missing) => { });
            int wrong = "text";
            #endif
            """);

        Assert.Equal(["0"], await app.BuildAndRun());
        Assert.Equal(["1"], await app.BuildAndRun("-p:MagicFramesCaptureLocals=true"));
        for (var attempt = 0; attempt < 2; attempt++)
        {
            // Our error comes with the compiler's own, also when analyzers are off.
            Assert.Collection(
                (await app.Build("-p:DefineConstants=BROKEN", "-p:ErrorLog=log.sarif", $"-p:RunAnalyzers={attempt == 0}")).Diagnostics.Distinct().Order(),
                line => Assert.Contains("Program.cs(4,17): error MF0001", line),
                line => Assert.Contains("Program.cs(5,13): error CS0029", line));
        }

        Assert.Matches("MF0001\",\\s*\"level\": \"error", await File.ReadAllTextAsync(app.PathOf("log.sarif")));

        Assert.Equal(["0"], await app.BuildAndRun());
    }

    [Fact]
    public async Task A_copy_that_does_not_compile_is_owned_up_to_and_the_users_own_error_is_not()
    {
        var app = new UserProject(feed, "App").With().Write("Probe.cs", UserProject.Look).Write("Program.cs", "Probe.Look(); Probe.Lock();");
        Assert.Contains("error CS0117", Assert.Single((await app.Build()).Diagnostics.Distinct()));

        (await app.Write("Program.cs", "Probe.Look();").Build()).WithoutWarnings();
        File.AppendAllText(Assert.Single(Directory.GetFiles(app.PathOf("obj"), "Program.cs", SearchOption.AllDirectories)), "}");

        Assert.Contains("error MF0012: This project compiles as it is written", (await app.Build()).Diagnostics[^1]);
    }

    [Fact]
    public async Task Projects_that_get_the_package_through_others_are_rewritten_in_parallel_and_follow_a_changed_signature()
    {
        var packed = new UserProject(feed, "MagicFramesUser").With("<OutputType>Library</OutputType>").Write("Probe.cs", UserProject.Look);
        (await packed.Dotnet("pack", "-o", feed.Folder, $"-p:PackageVersion={feed.Version}")).Succeeded();
        UserProject Library(string name) => new UserProject(feed, name)
            .With("<OutputType>Library</OutputType>", $"""<PackageReference Include="MagicFramesUser" Version="{feed.Version}" />""")
            .Write("Code.cs", $$"""public static class {{name}} { public static void Run(int n) => Probe.Look(); }""");
        var (left, right) = (Library("Left"), Library("Right"));
        var app = new UserProject(feed, "App").Write("Program.cs", "var word = \"app\"; Left.Run(1); Right.Run(word.Length);")
            .With(items: $"""<ProjectReference Include="{left.PathOf("Left.csproj")};{right.PathOf("Right.csproj")}" />""");
        Assert.Equal(["Code.cs:1 n=1", "Code.cs:1 n=3"], await app.BuildAndRun("-m:2"));

        right.Write("Code.cs", "public static class Right { public static void Run(int n, MagicFrames.Frame caller = default) => Probe.Look(caller); }");
        Assert.Equal(["Code.cs:1 n=1", "Program.cs:1 word=app"], await app.BuildAndRun("-m:2"));
    }
}
