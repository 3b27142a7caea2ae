using System.Reflection;

namespace MagicFrames.Samples.Tests;

internal static class Repository
{
    public static string Root { get; } = Metadata("RepositoryRoot");

    /// <summary>Where, inside a project's folder, this configuration is built to.</summary>
    public static string OutputFolder { get; } = Metadata("OutputFolder");

    /// <summary>The README, the docs and the contributors' page, relative to <see cref="Root"/>.</summary>
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md").Append("CONTRIBUTING.md");

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>The C# files under a folder, less what the build wrote.</summary>
    public static IEnumerable<string> Sources(string folder) => Directory.GetFiles(folder, "*.cs")
        .Concat(Directory.GetDirectories(folder).Where(child => Path.GetFileName(child) is not ("bin" or "obj")).SelectMany(Sources));

    private static string Metadata(string key) =>
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value;
}
