using MagicFrames.Build.Reading;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Build.Writing;

/// <summary>
/// Places the copies of the user's files, at <c>settings/purpose/key/name</c>. Files with the same .editorconfig
/// settings share the first folder, which has an .editorconfig of its own with them.
/// </summary>
internal sealed class Copies(BuildRequest request, FileSettings settings)
{
    private readonly FileTree files = new(Path.Combine(request.Folder, "src"));
    private readonly Dictionary<string, string> folderByConfig = [];

    public string Root => files.Root;

    public IEnumerable<string> Configs => folderByConfig.Values.Select(ConfigIn);

    /// <summary>Every copy lies equally deep, so one relative path serves them all.</summary>
    public string PathFromCopy(string path) =>
        Path.GetRelativePath(Path.Combine(Root, "settings", "purpose", "key"), path);

    public string PathToCompile(SyntaxTree original) => PathOf(original, "compile");

    /// <summary>The path of the copy if the file has one, and else its own.</summary>
    public string WriteToCompile(RewrittenFile file) => Write(file.Original, "compile", file.Rewritten);

    /// <inheritdoc cref="WriteToCompile"/>
    public string WriteToCheck(RewrittenFile file) => Write(file.Original, "check", file.Checked);

    public void DeleteTheRest() => files.DeleteTheRest();

    private static string ConfigIn(string folder) => Path.Combine(folder, ".editorconfig");

    private string Write(SyntaxTree original, string purpose, string? text) =>
        text is null ? original.FilePath : files.Write(PathOf(original, purpose), text);

    private string PathOf(SyntaxTree original, string purpose)
    {
        var config = settings.ConfigFor(original.FilePath);
        if (!folderByConfig.TryGetValue(config, out var folder))
        {
            folder = Path.Combine(Root, $"{folderByConfig.Count}");
            folderByConfig[config] = folder;
            files.Write(ConfigIn(folder), config);
        }

        // The key is the same wherever the project is checked out. The name stays: it can mark a file as generated.
        var pathInProject = Path.GetRelativePath(request.ProjectFolder, original.FilePath).Replace('\\', '/');
        return Path.Combine(folder, purpose, Snippets.StableHash(pathInProject), Path.GetFileName(original.FilePath));
    }
}
