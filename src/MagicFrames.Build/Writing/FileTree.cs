using System.Text;

namespace MagicFrames.Build.Writing;

/// <summary>A folder that is to hold the files of this build, and none of an earlier one.</summary>
internal sealed class FileTree(string root)
{
    private readonly HashSet<string> written = [];

    public string Root => root;

    /// <summary>The byte-order mark wins over any code page that the project sets for its own files.</summary>
    public string Write(string path, string text) => Write(path, text, Encoding.UTF8);

    /// <summary>Gives the path back.</summary>
    public string Write(string path, string text, Encoding encoding)
    {
        written.Add(Path.GetFullPath(path));
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];

        // Most files are as they were, and reading one is cheaper than writing it.
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, bytes);
        }

        return path;
    }

    public void DeleteTheRest()
    {
        var present = Directory.Exists(root) ? Directory.GetFiles(root, "*", SearchOption.AllDirectories) : [];
        foreach (var stale in present.Except(written, PathComparer))
        {
            File.Delete(stale);
        }
    }

    /// <summary>Where case does not count, a file that was renamed only in case keeps its old name on disk.</summary>
    private static StringComparer PathComparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
}
