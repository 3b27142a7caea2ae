using System.Reflection;
using MagicFrames.Package.Tests;

namespace MagicFrames.Testing.Tests;

/// <summary>
/// The package and the one it depends on, under a version of their own, in a folder outside the checkout. They are
/// packed from what the build has made, so nothing is compiled again, and other tests may pack at the same time.
/// </summary>
internal sealed class Packages
{
    private static readonly string[] Names = ["MagicFrames", "MagicFrames.Testing"];

    public string Root { get; } = Directory.CreateTempSubdirectory("magicframes-").FullName;

    public string Feed => Path.Combine(Root, "feed");

    public string Version { get; } = $"0.0.0-test.t{Guid.NewGuid():N}";

    public string FileOf(string name) => Path.Combine(Feed, $"{name}.{Version}.nupkg");

    public async Task Pack()
    {
        var assembly = typeof(Packages).Assembly;
        var repository = assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "RepositoryRoot").Value;
        var configuration = assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        string[] options = ["-c", configuration, $"-p:PackageVersion={Version}", $"-p:NuspecOutputPath={Root}"];
        foreach (var name in Names)
        {
            var packed = await Command.Dotnet(repository, ["pack", $"src/{name}", "--no-build", "-o", Feed, .. options]);
            packed.Succeeded();
        }
    }

    public void Delete()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(home, ".nuget", "packages");
        var restored = Names.Select(name => Path.Combine(cache, name.ToLowerInvariant(), Version));
        foreach (var folder in restored.Append(Root).Where(Directory.Exists))
        {
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // On Windows the compiler server still holds the rewriter.
            }
        }
    }
}
