using System.Text;

namespace MagicFrames.Package.Tests;

/// <summary>A project outside the checkout that has only the package.</summary>
internal sealed class UserProject
{
    public const string Look = """
        public static class Probe
        {
            public static void Look(MagicFrames.Frame caller = default) =>
                Console.WriteLine($"{Path.GetFileName(caller.Site.File)}:{caller.Site.Line} {string.Join(" ", caller.Variables.Where(v => v.Name != "args").Select(v => $"{v.Name}={v.Value}"))}".Trim());
        }
        """;

    public UserProject(Feed feed, string name, string parent = null)
    {
        Name = name;
        Folder = Directory.CreateDirectory(Path.Combine(parent ?? Path.Combine(feed.Root, Guid.NewGuid().ToString("N")[..8]), name)).FullName;
        Package = $"""<PackageReference Include="MagicFrames" Version="{feed.Version}" />""";
        Write("Directory.Build.props", $"""
            <Project><PropertyGroup>
              <RestoreAdditionalProjectSources>{feed.Folder}</RestoreAdditionalProjectSources>
              <NuGetAudit>false</NuGetAudit><NoWarn>NU1603</NoWarn><InvariantGlobalization>true</InvariantGlobalization>
            </PropertyGroup></Project>
            """);
    }

    public string Name { get; }

    public string Folder { get; }

    public string Package { get; }

    public string Assembly => PathOf($"bin/Debug/net10.0/{Name}.dll");

    public string PathOf(string file) => Path.GetFullPath(Path.Combine(Folder, file));

    /// <summary>Writes the project file. Without <paramref name="items"/>, its one item is the package.</summary>
    public UserProject With(string properties = "", string items = null, string sdk = "Microsoft.NET.Sdk") => Write($"{Name}.csproj", $"""
        <Project Sdk="{sdk}">
          <PropertyGroup>
            <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>
            {properties}
          </PropertyGroup>
          <ItemGroup>{items ?? Package}</ItemGroup>
        </Project>
        """);

    public UserProject Write(string file, string text, Encoding encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file)));
        File.WriteAllText(PathOf(file), text, encoding ?? new UTF8Encoding(false));
        return this;
    }

    /// <summary>Copies a file from Programs/.</summary>
    public UserProject Copy(string program, string file = "Program.cs") => Write(file, File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Programs", program)));

    /// <summary>Copies all of a folder in Programs/.</summary>
    public UserProject CopyFolder(string folder)
    {
        var root = Path.Combine(AppContext.BaseDirectory, "Programs", folder);
        foreach (var file in Directory.GetFiles(root, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(root, file), File.ReadAllText(file));
        }

        return this;
    }

    public Task<Outcome> Dotnet(params string[] arguments) => Command.Dotnet(Folder, arguments);

    public Task<Outcome> Build(params string[] arguments) => Dotnet(["build", "-tl:off", "-clp:NoSummary", .. File.Exists(PathOf("obj/project.assets.json")) ? ["--no-restore"] : Array.Empty<string>(), .. arguments]);

    public async Task<string[]> BuildAndRun(params string[] arguments)
    {
        (await Build(arguments)).WithoutWarnings();
        return (await Dotnet(Assembly)).Succeeded().Lines;
    }
}
