using MagicFrames.Build.Reading;

namespace MagicFrames.Build.Writing;

/// <summary>A folder of ours whose files the compiler is to take for those of another, by a <c>PathMap</c>.</summary>
/// <param name="request">The project.</param>
/// <param name="name">The name of our folder.</param>
/// <param name="apparentRoot">The other folder.</param>
internal sealed class MappedFolder(BuildRequest request, string name, string apparentRoot)
{
    public FileTree Files { get; } = new(Path.Combine(request.Folder, name));

    /// <summary>Its entry in the map. Only one entry applies to a path, so the project's own is worked in.</summary>
    public string Mapping
    {
        get
        {
            var mapped = request.Paths.NormalizePath(apparentRoot + Path.DirectorySeparatorChar, null)!;
            return $"{Escape(Files.Root)}={Escape(mapped)}";
        }
    }

    /// <summary>Where to write a file so that it appears to be at a path.</summary>
    public string PathFor(string apparentPath) =>
        Path.Combine(Files.Root, Path.GetRelativePath(apparentRoot, apparentPath));

    private static string Escape(string path) => path.Replace(",", ",,").Replace("=", "==");
}
